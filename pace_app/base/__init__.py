"""What every layer shares: errors, files and folders, progress and compiled kernels. It uses no other part of PACE."""
