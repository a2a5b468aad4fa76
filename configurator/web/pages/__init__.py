"""The pages. Each is a function from what the browser sent to a whole document."""
