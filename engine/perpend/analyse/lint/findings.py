"""One thing that lint has to say."""

from typing import Any, Literal

from perpend.faults import Fault
from perpend.frozen import frozen


@frozen
class Finding:
    """A fault that lint found, with how serious it is and a code for its kind."""

    severity: Literal["error", "warning", "undecided"]
    code: str
    fault: Fault

    def as_data(self) -> dict[str, Any]:
        fault = self.fault.as_data()
        return {
            "severity": self.severity,
            "code": self.code,
            "message": fault.pop("cause"),
            **fault,
        }
