"""Reads the rows under a schedule's header."""
