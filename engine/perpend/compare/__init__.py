"""Compares two jobs: which members differ, and which edits or rules are the cause."""
