"""Reads the YAML of clause files and amendments, and checks it."""
