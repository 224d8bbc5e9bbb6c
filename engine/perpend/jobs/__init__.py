"""Checks many members at once, and writes their results and their sheets."""
