"""Derivations and manuals as text, Markdown, HTML and PDF."""
