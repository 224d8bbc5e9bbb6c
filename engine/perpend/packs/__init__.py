"""YAML clause files and amendments to a checked, ordered, immutable rule book."""
