"""Reads a CSV or XLSX schedule as members."""
