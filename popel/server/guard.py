"""What every request passes first: the token, a WebSocket's origin, and the limit on connections."""

import hmac
from collections.abc import Iterable
from ipaddress import ip_address
from urllib.parse import urlsplit

from starlette.requests import HTTPConnection
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from popel.server.descriptors import are_scarce

_POLICY_VIOLATION = 1008


def refusal(status: int, code: str, message: str) -> JSONResponse:
    """Return an error response in the form that all routes share."""
    return JSONResponse({"error": {"code": code, "message": message}}, status, {"X-Content-Type-Options": "nosniff"})


def is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ip_address(host or "").is_loopback
    except ValueError:
        return False


class Guard:
    """ASGI middleware that refuses a request before any route sees it. Only `/health` always passes."""

    def __init__(self, app: ASGIApp, token: str | None, origins: Iterable[str], max_connections: int) -> None:
        self._app = app
        self._token = token
        self._origins = {origin.rstrip("/").lower() for origin in origins}
        self._free = max_connections

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan" or scope["path"].removeprefix(scope.get("root_path", "")) == "/health":
            await self._app(scope, receive, send)
            return
        response = self._objection(HTTPConnection(scope))
        if response is None:
            self._free -= 1
            try:
                await self._app(scope, receive, send)
            finally:
                self._free += 1
        elif scope["type"] == "http" or "websocket.http.response" in scope.get("extensions", {}):
            await response(scope, receive, send)
        else:
            await send({"type": "websocket.close", "code": _POLICY_VIOLATION})

    def _objection(self, connection: HTTPConnection) -> JSONResponse | None:
        """Return the response that refuses this connection, or None if it may pass."""
        if self._token is not None:
            scheme, _, credentials = connection.headers.get("authorization", "").partition(" ")
            offered = credentials if scheme.lower() == "bearer" else connection.query_params.get("token", "")
            if not hmac.compare_digest(offered.encode(), self._token.encode()):
                return refusal(401, "token", "send the token as 'Authorization: Bearer …' or as the parameter 'token'")
        if connection.scope["type"] == "websocket" and not self._admits_origin(connection):
            return refusal(403, "origin", "pages of this origin may not connect; allow it with --origin")
        if self._free <= 0 or are_scarce():
            busy = refusal(503, "busy", "too many connections; try again later")
            if connection.scope["type"] == "http" and connection.scope.get("http_version") == "1.1":
                busy.headers["Connection"] = "close"
            return busy
        return None

    def _admits_origin(self, connection: HTTPConnection) -> bool:
        """Return whether a WebSocket comes from no page, from an allowed origin, or from this server's page."""
        origin = connection.headers.get("origin", "").lower()
        if not origin or origin in self._origins:
            return True
        try:
            page = urlsplit(origin)
        except ValueError:
            return False
        # Any site can make its own name resolve to loopback, so there the name itself must be a local one.
        serves_loopback = is_loopback((connection.scope.get("server") or [None])[0])
        is_own_page = page.netloc == connection.headers.get("host", "").lower()
        return is_own_page and (is_loopback(page.hostname) or not serves_loopback)
