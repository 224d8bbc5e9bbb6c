"""Lays formulas out as boxes, which become MathML or Typst."""
