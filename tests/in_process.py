"""Asks the workbench within this process, where a test needs no browser and no command."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import httpx

from perpend.packs.cache import cached_build
from perpend.packs.selection import RuleSelection
from perpend.web.app import create_app
from perpend.web.registry import PackRegistry


def posting_to(app):
    def post(path, order):
        client = httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://localhost")
        with ThreadPoolExecutor() as thread:  # Playwright may hold this thread's event loop
            return thread.submit(asyncio.run, client.post(path, json=order)).result()

    return post


def served(pack=None, amend=None, token=""):
    rules = RuleSelection(pack, changes=((None, str(amend)),) if amend else ())
    return posting_to(create_app(PackRegistry(cached_build(rules.source()), rules, token)))
