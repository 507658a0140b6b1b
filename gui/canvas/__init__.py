"""The drawing, and the gestures on it."""
