"""The compiled parts of the roster solver."""
