"""Searches that change sizes or loads, and solve again, until the limits just hold."""
