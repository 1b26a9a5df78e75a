"""The parts of the main window that stand around its pages."""
