"""A rule book and inputs to values. What stands here serves both evaluators."""
