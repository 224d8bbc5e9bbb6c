"""Work from the last build that an edit seldom changes, and whose libraries are slow to import."""

from collections.abc import Callable, Hashable
from dataclasses import field
from typing import Any, TypeVar

from perpend.frozen import frozen

_Result = TypeVar("_Result")


@frozen
class Memory:
    earlier: dict[Hashable, Any] = field(default_factory=dict)
    used: dict[Hashable, Any] = field(default_factory=dict)
    """All that this build asked for, to be the next one's `earlier`."""

    def of(self, work: Callable[..., _Result], *args: Hashable) -> _Result:
        key = (work.__name__, *args)
        result: _Result = self.earlier[key] if key in self.earlier else work(*args)
        self.used[key] = result
        return result
