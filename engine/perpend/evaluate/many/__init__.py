"""The same formula trees, evaluated on NumPy arrays."""
