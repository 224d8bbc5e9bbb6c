"""A page's edits to the rules, and writing them into an amendment or a pack's files."""
