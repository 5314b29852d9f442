"""The routes. They keep no state between requests, so any number of workers can serve them."""

import json
from collections.abc import Awaitable, Callable, Iterable, Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any

import anyio
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import Route, WebSocketRoute
from starlette.websockets import WebSocket

from popel import Dialogue, Error, Generator, MessageError
from popel.api.generator import built_in, levels_of
from popel.base import limits
from popel.base.errors import unknown
from popel.language.loading import Folder
from popel.notation.forms import read_json
from popel.server.guard import Guard, refusal
from popel.server.responses import Responses
from popel.server.websocket import converse

Body = Mapping[str, Any]

# A larger body is worked through in a thread, so that it cannot hold up the other connections.
_QUICK_BYTES = 4096
_SCRIPT_LINES, _TRACE_RECORDS = 100, 50_000
_STATUS = {"too-large": 413, "unknown-response": 404, "timeout": 408}


def create_app(
    generator: Generator | None = None,
    *,
    token: str | None = None,
    origins: Iterable[str] = (),
    responses: Folder | None = None,
    max_connections: int = 1000,
    patience: float = 30,
) -> Starlette:
    """The ASGI app, to serve or to mount in another.

    `origins` are other sites whose pages may open the WebSocket. `responses` is the file that `/rasa` answers from.
    A client gets `patience` seconds to send a body or to take an event.
    """
    if token == "":
        raise MessageError("bad-option", "the token is empty")
    speaker = generator or built_in()
    rasa = Responses(None if responses is None else Path(responses), speaker)

    async def health(_: Request) -> Response:
        return JSONResponse({"status": "ok"})

    async def schema(_: Request) -> Response:
        return JSONResponse(speaker.schema())

    async def playground(_: Request) -> Response:
        return HTMLResponse(_playground(), headers={"Referrer-Policy": "no-referrer"})

    async def stream(socket: WebSocket) -> None:
        await converse(socket, speaker, patience)

    routes = [
        Route("/", playground),
        Route("/health", health),
        Route("/schema", schema),
        Route("/say", _posted(partial(_say, speaker), patience), methods=["POST"]),
        Route("/read", _posted(partial(_read_text, speaker), patience, quick_bytes=0), methods=["POST"]),
        Route("/tree", _posted(partial(_tree, speaker), patience), methods=["POST"]),
        Route("/rasa", _posted(partial(_rasa, rasa), patience), methods=["POST"]),
        Route("/trace", _posted(partial(_trace, speaker), patience, quick_bytes=0), methods=["POST"]),
        WebSocketRoute("/stream", stream),
    ]
    return Starlette(routes=routes, middleware=[Middleware(Guard, token, tuple(origins), max_connections)])


def _posted(
    work: Callable[[Body], Body], patience: float, quick_bytes: int = _QUICK_BYTES
) -> Callable[[Request], Awaitable[Response]]:
    async def endpoint(request: Request) -> Response:
        try:
            data = await _read(request, patience)
            body = read_json(data, "the body")
            if not isinstance(body, Mapping):
                raise MessageError("protocol", "the body must be a JSON object")
            result = work(body) if len(data) <= quick_bytes else await run_in_threadpool(work, body)
        except MessageError as error:
            return refusal(_STATUS.get(error.code, 400), error.code, str(error))
        # A trace repeats its input, which may hold what UTF-8 cannot encode.
        encoded = json.dumps(result, ensure_ascii=False).encode(errors="backslashreplace")
        return Response(encoded, media_type="application/json")

    return endpoint


async def _read(request: Request, patience: float) -> bytes:
    too_large = MessageError("too-large", f"the body has more than {limits.LINE_BYTES:,} bytes")
    announced = request.headers.get("content-length", "")
    if announced.isdecimal() and int(announced[:20]) > limits.LINE_BYTES:
        raise too_large
    data = bytearray()
    try:
        with anyio.fail_after(patience):
            async for chunk in request.stream():
                data += chunk
                if len(data) > limits.LINE_BYTES:
                    raise too_large
    except (TimeoutError, ClientDisconnect):
        raise MessageError("timeout", "the body did not arrive") from None
    return bytes(data)


def _expect(body: Body, required: str, *optional: str) -> None:
    for key in body.keys() - {required, *optional}:
        raise MessageError("protocol", unknown("key", key, (required, *optional)))
    if required not in body:
        raise MessageError("protocol", f"the body needs '{required}'")


def _say(generator: Generator, body: Body) -> Body:
    _expect(body, "message", "order", "memory", "polite", "user")
    order: Any = body.get("order") or "neutral"
    if body.keys() <= {"message", "order"}:
        done = generator.realise(body["message"], order)
        return {"text": done.text} | ({"guessed": done.guessed} if done.guessed else {})
    dialogue = Dialogue(generator, memory=body.get("memory"), polite=body.get("polite"))
    if body.get("user") is not None and isinstance(refused := dialogue.user_said(body["user"])[0], Error):
        raise MessageError(refused.code, refused.message, "user")
    done = dialogue.realise(body["message"], order)
    return {"text": done.text, "memory": dialogue.memory} | ({"guessed": done.guessed} if done.guessed else {})


def _read_text(generator: Generator, body: Body) -> Body:
    _expect(body, "text", "all", "loose")
    if not body.get("all"):
        return {"message": generator.read(body["text"], loose=body.get("loose"))}
    found = generator.readings(body["text"], loose=body.get("loose"))
    return {"message": found[0].message, "readings": [{"message": r.message, "penalty": r.penalty} for r in found]}


def _tree(generator: Generator, body: Body) -> Body:
    from popel.trace.dependencies import dependency_view

    _expect(body, "message", "order")
    return dependency_view(levels_of(generator), body["message"], body.get("order") or "neutral")


def _rasa(responses: Responses, body: Body) -> Body:
    name, tracker, arguments = body.get("response"), body.get("tracker") or {}, body.get("arguments") or {}
    slots = (tracker.get("slots") or {}) if isinstance(tracker, Mapping) else None
    if not (isinstance(name, str) and isinstance(slots, Mapping) and isinstance(arguments, Mapping)):
        raise MessageError(
            "protocol", "expected Rasa's request: 'response', and objects in 'arguments' and 'tracker.slots'"
        )
    return {"text": responses.say(name, {**slots, **arguments})}


def _trace(generator: Generator, body: Body) -> Body:
    from popel.trace.costs import checked_costs
    from popel.trace.recording import Record, record
    from popel.trace.script import cues

    _expect(body, "script", "delivery", "order", "costs")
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
    record(script, keep, generator, delivery=delivery, order=order, costs=costs)
    return {"records": records}


@cache
def _playground() -> str:
    from popel.trace.page import playground_page

    return playground_page()
