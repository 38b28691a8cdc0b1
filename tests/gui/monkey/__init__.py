"""Long use of the real window: random actions, their record and replay, and a watch for hangs and leaks."""
