"""Looks for members whose verdict a change of rules flips. `run.find_flips` is the way in."""
