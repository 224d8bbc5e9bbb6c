"""Perpend: a rules engine for design codes.

The names in `__all__` are the public interface. The modules below this one may change.
"""

from perpend.api import Derivation, Pack, check_job, load
from perpend.faults import EvaluationError, InputError, PackError, PerpendError
from perpend.version import VERSION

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
