"""popel over HTTP and WebSocket, as an ASGI app. It needs the extra `server`.

- `app` builds the app and holds its routes. `bodies` wraps a route that takes and gives a JSON object.
- `guard` checks each request first: its token, a WebSocket's origin, and the number of connections.
- `websocket` carries the stream protocol, and `rasa` answers Rasa's requests for responses.
- `reading_ahead` prepares the templates in the background, and `descriptors` deals with the limit on open files.
- `preview` gives the playground its table of values for a template.
- `workers` keeps several processes of `popel serve` running.
"""

from popel.server.app import create_app

__all__ = ["create_app"]
