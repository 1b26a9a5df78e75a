"""The public API of Shiftwright. Everything not named here is internal."""
