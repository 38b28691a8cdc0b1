"""The pace command: options in, and text or files out. It may use any other package, and words no result itself."""
