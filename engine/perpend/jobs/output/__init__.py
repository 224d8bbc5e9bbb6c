"""A job's results, its sheets and its package."""
