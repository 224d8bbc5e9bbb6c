"""Lets a build reuse the parsed formulas and the order of rules from the build before it.

Most edits leave both nearly unchanged. Reusing them spares the first command after an edit from
parsing every formula and from importing networkx.
"""

from collections.abc import Callable, Hashable
from dataclasses import field
from typing import Any, TypeVar

from perpend.frozen import frozen

_Result = TypeVar("_Result")


@frozen
class BuildMemo:
    """The results of pure functions, each kept under the function's name and its arguments."""

    earlier: dict[Hashable, Any] = field(default_factory=dict)
    """The results that the last build used."""
    used: dict[Hashable, Any] = field(default_factory=dict)
    """The results that this build has used, which become the next build's `earlier`."""

    def call(self, function: Callable[..., _Result], *args: Hashable) -> _Result:
        """Returns `function(*args)`, from the last build if that made the same call."""
        key = (function.__name__, *args)
        result: _Result = self.earlier[key] if key in self.earlier else function(*args)
        self.used[key] = result
        return result
