"""What may be a name."""

import re

BUILTINS = ("min", "max", "abs", "sqrt")
KEYWORDS = frozenset({"and", "or", "not", "is", "given", "applies", "does", "yes", "no", *BUILTINS})
NAME = re.compile(r"[^\W\d²³⁴][^\W²³⁴]*")
