"""Availability and demand, painted on a grid of days by time."""
