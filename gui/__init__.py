"""The window. Data flows one way: gesture, frozen design, worker, frozen result, views."""
