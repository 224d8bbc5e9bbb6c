"""What may be a name."""

import re

BUILTINS = ("min", "max", "abs", "sqrt")
"""No pack may take these names. It may take that of any other function, and its own then wins."""
ANY_CASE = "any_case"
AGGREGATES = ("sum", "min", "max", "count", "any", "all")
"""What can be taken over the rows of a list. A pack may still use the names that are no builtin."""
KEYWORDS = frozenset({"and", "or", "not", "is", "given", "applies", "does", "yes", "no", *BUILTINS})
NAME = re.compile(r"[^\W\d²³⁴](?:[^\W²³⁴]|['′])*")


def bare_symbol(symbol: str) -> str:
    """Returns a symbol as it would be typed from the page, such as γm for γ_m."""
    return re.sub("[_,]", "", symbol).replace("′", "'")
