"""The stream protocol over a WebSocket: one line a frame, one event a frame."""

import json
from contextlib import suppress
from typing import Any

import anyio
from starlette.websockets import WebSocket, WebSocketDisconnect

import popel
from popel.base.errors import unknown

_BAD_OPTION = 1008
_OPTIONS = ("delivery", "order", "polite", "hesitate", "token")
_UNREAD_EVENTS = 256


async def converse(socket: WebSocket, generator: popel.Generator, patience: float) -> None:
    """Ends when the client leaves, or has not taken an event for `patience` seconds."""
    await socket.accept()
    try:
        async with popel.stream(generator, **_options(socket)) as stream, anyio.create_task_group() as tasks:
            tasks.start_soon(_write, stream, socket, patience, tasks.cancel_scope)
            while (frame := await socket.receive())["type"] == "websocket.receive":
                await stream.send(frame.get("text") or frame.get("bytes") or "")
            tasks.cancel_scope.cancel()
    except popel.MessageError as error:
        with suppress(WebSocketDisconnect):
            await socket.send_json(popel.event_to_json(popel.Error(error.code, str(error))))
            await socket.close(_BAD_OPTION)


def _options(socket: WebSocket) -> dict[str, Any]:
    query = socket.query_params
    for name in query.keys() - _OPTIONS:
        raise popel.MessageError("bad-option", unknown("parameter", name, _OPTIONS))
    polite = query.get("polite", "false")
    if polite not in ("true", "false"):
        raise popel.MessageError("bad-option", "'polite' is true or false")
    try:
        hesitate = float(query["hesitate"]) if "hesitate" in query else None
    except ValueError:
        raise popel.MessageError("bad-option", "'hesitate' is a number of seconds") from None
    return {
        "delivery": query.get("delivery", "revise"),
        "order": query.get("order", "arrival"),
        "polite": polite == "true",
        "hesitate_after": hesitate,
        "buffer": _UNREAD_EVENTS,
    }


async def _write(stream: popel.Stream, socket: WebSocket, patience: float, connection: anyio.CancelScope) -> None:
    with suppress(WebSocketDisconnect, TimeoutError):
        async for event in stream:
            with anyio.fail_after(patience):
                await socket.send_text(json.dumps(popel.event_to_json(event), ensure_ascii=False))
    connection.cancel()
