"""Data that ships with the program: materials, examples, icons, the style sheet and the report's template."""

from pathlib import Path

FOLDER = Path(__file__).parent
