"""Checks a saved sheet: its record against a replay, its page against its record."""
