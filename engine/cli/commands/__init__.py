"""One module for each command.

Each has `register(subparsers)`, which adds a parser and sets its default `run` to a function from
the parsed arguments to the exit status. All are imported at every start, so they import the
engine inside `run`.
"""
