"""The shop and the schedule: plain, immutable and validated. Internal; see `engine` for the API."""
