"""The PDF report, and the working that it and the window show."""
