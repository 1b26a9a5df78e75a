"""Data that ships with the program: sample shops and rule presets."""

from pathlib import Path

FOLDER = Path(__file__).parent
