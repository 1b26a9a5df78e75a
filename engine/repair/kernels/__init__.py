"""The compiled search for repairs."""
