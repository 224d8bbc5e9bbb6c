"""Reads and writes XLSX workbooks, as XML."""
