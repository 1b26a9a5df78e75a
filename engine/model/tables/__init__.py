"""One description of each table, which drives editors, files, validation and the reference."""
