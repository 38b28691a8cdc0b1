"""A decision among many options as files: its pages, its deck and its workbook."""
