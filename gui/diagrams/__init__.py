"""The diagrams under the drawing."""
