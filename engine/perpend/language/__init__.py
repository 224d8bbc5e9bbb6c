"""The formula language: its parser, its checker of types and units, and its printer."""
