"""The browser workbench and the HTTP API."""
