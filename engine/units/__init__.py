"""Units live at the edges: text in, SI floats inside, text out."""
