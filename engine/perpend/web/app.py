"""The routes. Those under /workbench/ serve the page alone, and may change with it."""

from collections.abc import Callable
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from perpend.evaluate.failures import time_limit
from perpend.evaluate.members import SHEET_KEYS, read_member
from perpend.faults import PerpendError
from perpend.files.resources import REPORTS
from perpend.files.text import TextFile, decode
from perpend.render.formats.sheets import render
from perpend.render.formats.templates import fill
from perpend.web import guards
from perpend.web.editing import saving
from perpend.web.openapi import describe_api
from perpend.web.registry import PackRegistry, RulesOnDisk, check_what_is_required
from perpend.web.requests import PageRequest
from perpend.web.tabs import (
    archive,
    audit,
    check,
    clauses,
    flips,
    job,
    job_start,
    member_files,
    schedule,
    slips,
)

_Action = Callable[[PageRequest], Any]

_ACTIONS: tuple[_Action, ...] = (
    clauses.on_offer,
    check.sheet,
    check.pdf,
    member_files.open_member,
    member_files.save_member,
    clauses.rules,
    clauses.manual,
    clauses.review,
    clauses.preview,
    clauses.lint,
    clauses.try_clause,
    slips.slips,
    flips.flips,
    flips.old_beside_new,
    saving.pack_difference,
    saving.save_to_pack,
    clauses.open_amendment,
    clauses.save_amendment,
    schedule.schedule,
    schedule.template,
    schedule.row_sheet,
    schedule.row_pdf,
    schedule.results,
    job_start.start_job,
    job.job,
    job.job_member,
    job.job_file,
    job.job_archive,
    job.job_package,
    audit.audit,
    audit.register,
    audit.filed_member,
    audit.compare_filed,
    archive.archive_register,
    archive.change_note,
)
"""Each is served at /workbench/ under its function's name, which the page's scripts use."""
_ROOM_FOR_BASE64 = guards.LARGEST_UPLOAD * 3 // 2


def _static_route(path: str, content: str, media_type: str) -> Route:
    async def endpoint(_request: Request) -> Response:
        return Response(content, media_type=media_type)

    return Route(path, endpoint)


def _post_route(path: str, answer: Callable[[bytes], Any], largest: int, seconds: float) -> Route:
    """Makes a route that answers in a thread, within limits on size and time."""

    def timed(body: bytes) -> Response:
        with time_limit(seconds):
            result = answer(body)
        if isinstance(result, Response):
            return result
        return JSONResponse(result, 422 if "faults" in result else 200)

    async def endpoint(request: Request) -> Response:
        try:
            return await run_in_threadpool(timed, await guards.body_of(request, largest))
        except ClientDisconnect:
            return Response(status_code=400)
        except PerpendError as error:
            return guards.refusal(error)
        except Exception as error:
            return guards.our_own_fault(error)

    return Route(path, endpoint, methods=["POST"])


def create_app(registry: PackRegistry, seconds: float = guards.SECONDS_A_REQUEST) -> Starlette:
    """Makes the workbench and the API. `seconds` limits each request."""
    on_disk = RulesOnDisk(registry)

    def page(_request: Request) -> Response:
        # The page must open even while the rules have a fault, in order to show it.
        html = fill(
            "workbench/workbench.html",
            registry=on_disk.last_sound,
            largest=guards.LARGEST_UPLOAD,
            sheet_keys=SHEET_KEYS,
        )
        return Response(html, media_type="text/html")

    def description(_request: Request) -> Response:
        try:
            return JSONResponse(describe_api(on_disk.now()))
        except PerpendError as error:
            return guards.refusal(error)

    def check_a_member(body: bytes) -> Response:
        registry = on_disk.now()
        rules, member = registry.split(read_member(TextFile("request", decode(body, "request"))))
        book = registry.book(registry.by_offered_names(rules))
        check_what_is_required(rules.get("requires"), book)
        record = render(check.derive(book, member), "json")
        return Response(record, media_type="application/json")

    def action_route(action: _Action) -> Route:
        path = f"/workbench/{action.__name__}"
        return _post_route(
            path,
            lambda body: action(PageRequest.read(on_disk.now(), body)),
            _ROOM_FOR_BASE64,
            seconds,
        )

    on_disk.now()
    scripts = sorted((REPORTS / "workbench").glob("*.js"))
    routes = [
        Route("/", page),
        Route("/openapi.json", description),
        _post_route("/api/check", check_a_member, guards.LARGEST_MEMBER, seconds),
        _static_route("/workbench/workbench.css", fill("workbench/workbench.css"), "text/css"),
        *(
            _static_route(f"/workbench/{s.name}", s.read_text(encoding="utf-8"), "text/javascript")
            for s in scripts
        ),
        *map(action_route, _ACTIONS),
    ]
    return Starlette(routes=routes, middleware=[Middleware(guards.LocalOnly)])
