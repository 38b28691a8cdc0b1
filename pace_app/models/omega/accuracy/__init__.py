"""From phase errors to P_SAA: Morris, Omega System Availability as a Global Measure of Navigation Accuracy."""
