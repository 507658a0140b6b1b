"""The frozen design, in SI floats, and edits on it as pure functions. Names are the ids."""
