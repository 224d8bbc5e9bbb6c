"""Arranges a derivation as the model that a sheet's templates read."""
