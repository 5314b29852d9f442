"""The routes. They keep no state between requests, so any number of workers can serve them."""

import json
from collections.abc import Iterable
from functools import cache, partial
from os import PathLike
from typing import Any

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import Route, WebSocketRoute
from starlette.websockets import WebSocket

from popel import Dialogue, Error, Filled, Generator, MessageError, Rendering, Responses, Template, Unit, normalise
from popel.api.generator import built_in, levels_of
from popel.api.template import joined_slots
from popel.base import limits
from popel.dialogue.ssml import check_dialect
from popel.language.folders import Folder
from popel.notation.json_text import read_json
from popel.server.bodies import QUICK_BYTES, Body, expect, posted
from popel.server.guard import Guard
from popel.server.rasa import RasaReplies, without_history
from popel.server.reading_ahead import read_ahead
from popel.server.websocket import converse

_SCRIPT_LINES, _TRACE_RECORDS = 100, 50_000
_SSML_KEYS = ("ssml", "dialect", "voice")
_TRACKER = json.JSONDecoder(object_pairs_hook=without_history)


def create_app(
    generator: Generator | None = None,
    *,
    token: str | None = None,
    origins: Iterable[str] = (),
    responses: Folder | Iterable[Folder] | None = None,
    max_connections: int = 1000,
    patience: float = 30,
) -> Starlette:
    """The ASGI app, to serve or to mount in another.

    `origins` are other sites whose pages may open the WebSocket. `responses` are the files that `/rasa` and `/fill`
    answer from. A client gets `patience` seconds to send a body or to take an event.
    """
    if token == "":
        raise MessageError("bad-option", "the token is empty")
    speaker = generator or built_in()
    if responses is None:
        responses = []
    elif isinstance(responses, str | PathLike):
        responses = [responses]
    named = Responses(*responses, generator=speaker)
    read_ahead(named._catalogue)

    async def health(_: Request) -> Response:
        return JSONResponse({"status": "ok"})

    async def schema(request: Request) -> Response:
        return JSONResponse(speaker.schema(flat="flat" in request.query_params))

    async def playground(_: Request) -> Response:
        return HTMLResponse(_playground(), headers={"Referrer-Policy": "no-referrer"})

    async def stream(socket: WebSocket) -> None:
        await converse(socket, speaker, named, patience)

    pages = [Route("/", playground), Route("/health", health), Route("/schema", schema)]
    routes = [*pages, *_posts(speaker, named, patience), WebSocketRoute("/stream", stream)]
    return Starlette(routes=routes, middleware=[Middleware(Guard, token, tuple(origins), max_connections)])


def _say(generator: Generator, body: Body) -> Body:
    """Answer `/say`. A body with only a message needs no dialogue, which is quicker."""
    expect(body, "message", "order", "memory", "polite", "user", *_SSML_KEYS)
    _check_markup(body)
    order: Any = body.get("order") or "neutral"
    if body.keys() <= {"message", "order"}:
        done = generator.realise(body["message"], order)
        return {"text": done.text} | ({"guessed": done.guessed} if done.guessed else {})
    dialogue = Dialogue(generator, memory=body.get("memory"), polite=body.get("polite"))
    if body.get("user") is not None and isinstance(refused := dialogue.user_said(body["user"])[0], Error):
        raise MessageError(refused.code, refused.message, "user")
    said = (dialogue.render if body.get("ssml") else dialogue.realise)(body["message"], order)
    answer: dict[str, Any] = {"text": said.text}
    if isinstance(said, Rendering):
        answer |= {"spoken": said.spoken, "ssml": said.ssml_in(body.get("dialect"), body.get("voice"))}
    if not body.keys().isdisjoint(("memory", "polite", "user")):
        answer["memory"] = dialogue.memory
    if said.guessed:
        answer["guessed"] = said.guessed
    return answer


def _is_a_short_message(data: bytes) -> bool:
    """Return whether a body of `/say` needs no thread. One with `user` may need the slower listener."""
    return len(data) <= QUICK_BYTES and b'"user"' not in data


def _fill(generator: Generator, named: Responses, body: Body) -> Body:
    """Answer `/fill`, for a named response or for a template in the body."""
    slots, polite = joined_slots(body.get("slots"), {}), body.get("polite")
    _check_markup(body)
    if "response" in body:
        expect(body, "response", "slots", "polite", "channel", *_SSML_KEYS)
        chosen = named._choose(body["response"], slots, polite, body.get("channel"))
        answer = _rendered(generator, chosen.message(), body) if body.get("ssml") else chosen.reply()
        return {**answer, **_warnings(chosen.filled)}
    expect(body, "template", "slots", "polite", "strict", *_SSML_KEYS)
    template = Template(body["template"], generator, strict=bool(body.get("strict")))
    answer = _rendered(generator, template.message(slots, polite=polite), body) if body.get("ssml") else {}
    filled = template.realise(slots, polite=polite)
    answer = {**answer, "text": filled.text, **_warnings(filled)}
    return answer | ({"unknown": unknown} if (unknown := template.unknown(slots)) else {})


def _warnings(filled: Filled | None) -> Body:
    """Return the warnings of a fill as a part of an answer, which is empty if there are none."""
    found = [{"code": one.code, "place": one.place, "message": str(one)} for one in (filled.warnings if filled else ())]
    return {"warnings": found} if found else {}


def _check_markup(body: Body) -> None:
    check_dialect(body.get("dialect"), body.get("voice"), is_wanted=bool(body.get("ssml")))


def _rendered(generator: Generator, message: Unit, body: Body) -> Body:
    said = Dialogue(generator).render(message, "arrival")
    return {"text": said.text, "spoken": said.spoken, "ssml": said.ssml_in(body.get("dialect"), body.get("voice"))}


def _read_text(generator: Generator, body: Body) -> Body:
    expect(body, "text", "all", "loose", "confidence")
    if not (body.get("all") or body.get("confidence")):
        return {"message": generator.read(body["text"], loose=body.get("loose"))}
    found = generator.readings(body["text"], loose=body.get("loose"))
    best = {"message": found[0].message, "confidence": found[0].confidence}
    listed = [{"message": one.message, "penalty": one.penalty, "confidence": one.confidence} for one in found]
    return {**best, "readings": listed} if body.get("all") else best


def _normalise(generator: Generator, body: Body) -> Body:
    expect(body, "text")
    return {"spoken": normalise(body["text"], generator)}


def _tree(generator: Generator, body: Body) -> Body:
    from popel.trace.dependencies import dependency_view

    expect(body, "message", "order")
    return dependency_view(levels_of(generator), body["message"], body.get("order") or "neutral")


def _preview(generator: Generator, body: Body) -> Body:
    from popel.server.preview import preview

    return preview(generator, body)


def _trace(generator: Generator, body: Body) -> Body:
    from popel.trace.costs import checked_costs
    from popel.trace.journal import Record
    from popel.trace.overlap import record_overlap
    from popel.trace.recording import record
    from popel.trace.script import cues

    expect(body, "script", "delivery", "order", "costs", "overlap")
    if not isinstance(body["script"], list) or len(body["script"]) > _SCRIPT_LINES:
        raise MessageError("protocol", f"'script' is a list of {_SCRIPT_LINES} lines at most")
    records: list[Record] = []

    def keep(entry: Record) -> None:
        if len(records) >= _TRACE_RECORDS:
            raise MessageError("too-large", f"the trace has more than {_TRACE_RECORDS:,} events; use 'popel trace'")
        records.append(entry)

    script = cues((f"script[{index}]", line) for index, line in enumerate(body["script"]))
    delivery, order = body.get("delivery", "revise"), body.get("order", "arrival")
    costs = None if body.get("costs") is None else checked_costs(body["costs"], "costs")
    if not isinstance(body.get("overlap", False), bool):
        raise MessageError("bad-option", "'overlap' is true or false")
    play = record_overlap if body.get("overlap") else record
    play(script, keep, generator, delivery=delivery, order=order, costs=costs)
    return {"records": records}


@cache
def _playground() -> str:
    from popel.trace.page import playground_page

    return playground_page()


def _posts(generator: Generator, named: Responses, patience: float) -> list[Route]:
    """Return the routes that take a JSON body."""
    rasa = RasaReplies(named._catalogue, levels_of(generator))
    tracker = partial(read_json, what="the body", limit=limits.TRACKER_BYTES, decoder=_TRACKER)
    endpoints = {
        "/say": posted(partial(_say, generator), patience, _is_a_short_message),
        "/read": posted(partial(_read_text, generator), patience),
        "/normalise": posted(partial(_normalise, generator), patience),
        "/fill": posted(partial(_fill, generator, named), patience),
        "/preview": posted(partial(_preview, generator), patience),
        "/tree": posted(partial(_tree, generator), patience),
        "/trace": posted(partial(_trace, generator), patience),
        "/rasa": posted(rasa.reply, patience, limit=limits.TRACKER_BYTES, parse=tracker),
    }
    return [Route(path, endpoint, methods=["POST"]) for path, endpoint in endpoints.items()]
