"""The two passes over a design: `quick` for every mouse move, `slow` once the user pauses."""
