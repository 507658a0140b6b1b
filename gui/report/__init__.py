"""The report's preview."""
