"""Keeps the workbench a local tool: limits on requests, and checks on where they come from."""

import re
import traceback
from typing import Any

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from perpend.faults import Fault, InputError, PerpendError

LARGEST_UPLOAD = 20_000_000
LARGEST_MEMBER = 1_000_000
SECONDS_A_REQUEST = 30.0

_MOST_DRAINED = 200_000_000
_LOCAL = re.compile(r"(?:127\.0\.0\.1|localhost)(:\d+)?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; "
    "font-src data:; img-src data:; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class TooLarge(InputError):
    """A request or upload is over its limit. It is answered with status 413."""


class Forbidden(InputError):
    """A request would write where it may not. It is answered with status 403."""


def too_large(limit: int) -> TooLarge:
    cause = f"the upload is larger than the limit of {limit / 1e6:g} MB"
    return TooLarge(Fault(cause, "Use the command line for files of this size."))


def faults_of(error: PerpendError) -> list[dict[str, Any]]:
    return [fault.as_data() | {"text": str(fault)} for fault in error.faults]


def our_own_fault(error: Exception) -> Response:
    """Answers for a bug, so that the page does not blame the user or the connection."""
    traceback.print_exception(error)
    cause = f"Perpend met a fault of its own ({type(error).__name__})"
    remedy = "Report it, with what the terminal now shows."
    return JSONResponse({"faults": faults_of(InputError(Fault(cause, remedy)))}, 500)


def refusal(error: PerpendError) -> Response:
    statuses: dict[type, int] = {TooLarge: 413, Forbidden: 403}
    return JSONResponse({"faults": faults_of(error)}, statuses.get(type(error), 422))


async def body_of(request: Request, limit: int) -> bytes:
    """Reads a request's body, or raises TooLarge.

    Too large a body is still read, and dropped: a browser hears no answer until it has sent all.
    """
    chunks, size = [], 0
    if int(request.headers.get("content-length", 0)) <= _MOST_DRAINED:
        async for chunk in request.stream():
            if (size := size + len(chunk)) <= limit:
                chunks.append(chunk)
            elif size > _MOST_DRAINED:
                break
        if size <= limit:
            return b"".join(chunks)
    raise too_large(min(limit, LARGEST_UPLOAD))


class LocalOnly:
    """Refuses a foreign Host, which is how DNS rebinding shows, and another site's Origin."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        headers, app = Headers(scope=scope), self.app
        host = _LOCAL.fullmatch(headers.get("host", ""))
        own = (
            [f"http://{name}{host[1] or ''}" for name in ("127.0.0.1", "localhost")] if host else []
        )
        if not host or headers.get("origin", own[0]) not in own:
            fault = Fault(
                "the request has a foreign Host or Origin",
                "Open the address that `perpend serve` printed.",
            )
            app = refusal(Forbidden(fault))
        await app(scope, receive, send_with_headers)
