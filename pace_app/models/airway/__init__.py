"""Airway safety, after Swanson and Dick, VLF Airborne Navigation Requirements."""
