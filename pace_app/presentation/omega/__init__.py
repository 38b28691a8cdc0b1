"""Tables and plots for systems that can be asked about VLF signals."""
