"""Turns YAML clause files and amendments into a checked, ordered, immutable rule book."""
