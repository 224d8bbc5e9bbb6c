"""Tests the examples, by planting slips in the rules and seeing whether any notices."""
