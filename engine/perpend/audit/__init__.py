"""Checks a saved sheet: its record against a replay, and its page against its record."""
