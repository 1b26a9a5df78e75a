"""Pages for paper, without wages. They are laid out once, then drawn as a PDF or by the window."""
