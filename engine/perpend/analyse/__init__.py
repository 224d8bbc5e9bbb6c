"""Questions about the rules themselves: lint, examples, differences and replay."""
