"""Fills the templates, to make text, Markdown, HTML, SVG and PDF."""
