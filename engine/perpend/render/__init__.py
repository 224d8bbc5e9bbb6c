"""Turns derivations and packs into sheets and manuals, as text, Markdown, HTML and PDF."""
