"""The stream protocol over a WebSocket: one line a frame, one event a frame."""

import json
from contextlib import suppress
from typing import Any

import anyio
from anyio.abc import TaskGroup
from starlette.concurrency import run_in_threadpool
from starlette.websockets import WebSocket, WebSocketDisconnect

import popel
from popel.base.errors import unknown
from popel.runtime.open_streams import counted, has_many_streams
from popel.server.bodies import QUICK_BYTES

_BAD_OPTION = 1008
_OPTIONS = ("delivery", "order", "polite", "hesitate", "token")
_QUICK_UNITS, _QUICK_WORDS = 40, 200


async def converse(socket: WebSocket, generator: popel.Generator, responses: popel.Responses, patience: float) -> None:
    """Run a dialogue on this socket, until the client leaves or has not taken an event for `patience` seconds."""
    await socket.accept()
    try:
        options, hesitate_after = _options(socket)
        dialogue = popel.Dialogue(generator, responses=responses, **options)
    except popel.MessageError as error:
        with suppress(WebSocketDisconnect):
            await socket.send_json(popel.event_to_json(popel.Error(error.code, str(error))))
            await socket.close(_BAD_OPTION)
        return
    async with anyio.create_task_group() as tasks:
        connection = _Connection(socket, dialogue, tasks, patience, hesitate_after)
        with counted(connection):
            while (frame := await socket.receive())["type"] == "websocket.receive":
                await connection.take(frame.get("text") or frame.get("bytes") or "")
        tasks.cancel_scope.cancel()


def _options(socket: WebSocket) -> tuple[dict[str, Any], float | None]:
    """Check the query, and return the options for the `Dialogue` and the seconds after which it hesitates."""
    query = socket.query_params
    for name in query.keys() - _OPTIONS:
        raise popel.MessageError("bad-option", unknown("parameter", name, _OPTIONS))
    polite = query.get("polite", "false")
    if polite not in ("true", "false"):
        raise popel.MessageError("bad-option", "'polite' is true or false")
    hesitate = None
    with suppress(ValueError, KeyError):
        hesitate = float(query["hesitate"])
    if "hesitate" in query and not (hesitate is not None and hesitate >= 0):
        raise popel.MessageError("bad-option", "'hesitate' is a number of seconds")
    return {
        "delivery": query.get("delivery", "revise"),
        "order": query.get("order", "arrival"),
        "polite": polite == "true",
    }, hesitate


class _Connection:
    """Works through the lines of one socket, one at a time, and writes their events to it."""

    def __init__(
        self,
        socket: WebSocket,
        dialogue: popel.Dialogue,
        tasks: TaskGroup,
        patience: float,
        hesitate_after: float | None,
    ) -> None:
        self._socket, self._dialogue, self._tasks = socket, dialogue, tasks
        self._patience, self._hesitate_after = patience, hesitate_after
        self._turn = anyio.Lock()

    async def take(self, line: str | bytes) -> None:
        async with self._turn:
            events = self._work(line) if self._is_quick(line) else await run_in_threadpool(self._work, line)
            await self._write(events)
        for request in (event for event in events if isinstance(event, popel.Request)):
            if self._hesitate_after is not None:
                self._tasks.start_soon(self._hesitate, self._hesitate_after, request)

    def _is_quick(self, line: str | bytes) -> bool:
        """Return whether a line is sure to be quick. Others run in a thread, so as not to hold up the server."""
        standing = self._dialogue._session.standing
        text = line if isinstance(line, str) else line[:QUICK_BYTES].decode(errors="replace")
        is_small = len(standing.graph.entries) <= _QUICK_UNITS and len(standing.wording.words) <= _QUICK_WORDS
        return is_small and len(line) <= QUICK_BYTES and not any(sign in text for sign in ('"user"', '"fill"'))

    def _work(self, line: str | bytes) -> list[popel.Event]:
        events = self._dialogue.send(line)
        if has_many_streams():
            self._dialogue._session.release_objects()
        return events

    async def _hesitate(self, seconds: float, request: popel.Request) -> None:
        await anyio.sleep(seconds)
        async with self._turn:
            await self._write(self._dialogue.hesitate(request.id)[:-1])

    async def _write(self, events: list[popel.Event]) -> None:
        try:
            for event in events:
                with anyio.fail_after(self._patience):
                    await self._socket.send_text(json.dumps(popel.event_to_json(event), ensure_ascii=False))
        except (WebSocketDisconnect, TimeoutError):
            self._tasks.cancel_scope.cancel()
