"""Work that runs off the main thread, so that the window never waits for it."""
