"""Explains a run: its steps, their numbers, and the record that holds them."""
