"""A job file: its keys, its formulas, and the links between its members."""
