"""A pay period's ledger, and the payroll files that are made from it."""
