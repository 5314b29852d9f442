"""popel over HTTP and WebSocket, as an ASGI app. Needs the extra `server`."""

from popel.server.app import create_app

__all__ = ["create_app"]
