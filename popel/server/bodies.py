"""A route that takes a JSON object and gives one."""

import json
from collections.abc import Awaitable, Callable, Mapping
from typing import Any

import anyio
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from popel.base import limits
from popel.base.errors import MessageError, unknown
from popel.notation.json_text import read_json
from popel.server.guard import refusal

Body = Mapping[str, Any]
QUICK_BYTES = 1024
"""More than this is worked through in a thread, so that it cannot hold up the other connections."""
_STATUS = {"too-large": 413, "unknown-response": 404, "timeout": 408}


def posted(
    work: Callable[[Body], Body],
    patience: float,
    is_quick: Callable[[bytes], bool] = lambda data: False,
    limit: int = limits.LINE_BYTES,
    parse: Callable[[bytes], Any] = lambda data: read_json(data, "the body"),
) -> Callable[[Request], Awaitable[Response]]:
    """Make an endpoint that gives the JSON body to `work`, and answers with its result or its `MessageError`.

    The body must arrive within `patience` seconds and have at most `limit` bytes. `work` runs in a thread, unless
    `is_quick` says of the raw body that it will be short.
    """

    def answer(data: bytes) -> bytes:
        if not isinstance(body := parse(data), Mapping):
            raise MessageError("protocol", "the body must be a JSON object")
        # A trace repeats its input, which may hold what UTF-8 cannot encode.
        return json.dumps(work(body), ensure_ascii=False).encode(errors="backslashreplace")

    async def endpoint(request: Request) -> Response:
        try:
            data = await _read(request, patience, limit)
            encoded = answer(data) if is_quick(data) else await run_in_threadpool(answer, data)
        except MessageError as error:
            return refusal(_STATUS.get(error.code, 400), error.code, str(error))
        return Response(encoded, media_type="application/json")

    return endpoint


async def _read(request: Request, patience: float, limit: int) -> bytes:
    too_large = MessageError("too-large", f"the body has more than {limit:,} bytes")
    announced = request.headers.get("content-length", "")
    if announced.isdecimal() and int(announced[:20]) > limit:
        raise too_large
    data = bytearray()
    try:
        with anyio.fail_after(patience):
            async for chunk in request.stream():
                data += chunk
                if len(data) > limit:
                    raise too_large
    except (TimeoutError, ClientDisconnect):
        raise MessageError("timeout", "the body did not arrive") from None
    return bytes(data)


def expect(body: Body, required: str, *optional: str) -> None:
    """Raise `MessageError` if the body lacks the required key, or has one that is not named here."""
    for key in body.keys() - {required, *optional}:
        raise MessageError("protocol", unknown("key", key, (required, *optional)))
    if required not in body:
        raise MessageError("protocol", f"the body needs '{required}'")
