"""A rule book and inputs to a derivation, or to arrays of results."""
