"""Finds faults in rules that load, without running a member."""
