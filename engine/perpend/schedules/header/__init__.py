"""Finds a schedule's header, and what each of its columns means."""
