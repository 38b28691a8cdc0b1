"""Slides that can be edited, as .pptx files. Import these modules only to write one, since python-pptx loads slowly."""
