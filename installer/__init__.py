"""Setting Shiftwright up from its source."""
