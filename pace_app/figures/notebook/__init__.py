"""A result's map in a user's own matplotlib axes, as `Result.plot` draws it."""
