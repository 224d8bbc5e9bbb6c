"""The typed record, and reading it back from JSON, HTML and PDF."""
