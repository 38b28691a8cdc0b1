"""What every layer shares: errors, files and folders, progress and compiled kernels."""
