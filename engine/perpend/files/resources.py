"""Finds the shipped clauses, grammar and templates, in a checkout or installed."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
_ROOT = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent.parent

CLAUSES = _ROOT / "clauses"
GRAMMAR = _ROOT / "grammar"
REPORTS = _ROOT / "reports"
