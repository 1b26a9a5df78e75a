"""Setting Shiftwright up from its source, and making its installers."""
