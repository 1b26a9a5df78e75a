"""The compiled parts of the flexible solver. Changing any file here compiles them all again."""
