"""Perpend: a rules engine for design codes.

The names in `__all__` are the public interface. The modules below this one may change.
"""

from typing import TYPE_CHECKING

from perpend.version import VERSION

if TYPE_CHECKING:
    from perpend.api import Derivation, Pack, check_job, load
    from perpend.faults import EvaluationError, InputError, PackError, PerpendError

__version__ = VERSION
__all__ = [
    "Derivation",
    "EvaluationError",
    "InputError",
    "Pack",
    "PackError",
    "PerpendError",
    "check_job",
    "load",
]


def __getattr__(name: str) -> object:
    """Imports the engine when it is first used, so that the command can take Ctrl+C before that."""
    if name not in __all__:
        raise AttributeError(f"module 'perpend' has no attribute {name!r}")
    from perpend import api, faults

    return getattr(faults if name.endswith("Error") else api, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
