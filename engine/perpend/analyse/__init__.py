"""Questions about the rules themselves: lint, examples, differences and limits."""
