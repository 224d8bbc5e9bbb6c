"""Formula trees, evaluated for one member."""
