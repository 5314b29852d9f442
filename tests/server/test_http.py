import json
import signal
import socket
import sys

import pytest
from websockets.sync.client import connect

from popel.base import limits
from tests.support.places import GIVEN, GIVING, popel_command, write
from tests.support.serving import running, serving


@pytest.fixture(scope="module")
def server():
    with serving("--knowledge", "rail") as started:
        yield started


def test_it_binds_to_loopback_and_is_healthy(server):
    assert server.url.startswith("http://127.0.0.1:")
    assert server.request("/health") == (200, {"status": "ok"})


@pytest.mark.parametrize(("message", "text"), [(GIVING, GIVEN), ({"concept": "book", "mod": "red"}, "Ein rotes Buch.")])
def test_say(server, message, text):
    assert server.request("/say", {"message": message}) == (200, {"text": text})


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({"message": "(b / bok)"}, "line 1, column 6: unknown concept 'bok'; did you mean 'book'?"),
        ({"mesage": GIVING}, "did you mean 'message'?"),
        ({"message": GIVING, "order": "random"}, "unknown order 'random'"),
        ({"message": GIVING, "memory": {}}, "memory.version"),
        ({"message": 3}, "a message is PENMAN text"),
        (b"{", "the body is not JSON"),
        (b"[]", "must be a JSON object"),
    ],
)
def test_bad_input_gets_400_with_the_cause(server, body, cause):
    status, answer = server.request("/say", body)
    assert status == 400
    assert cause in answer["error"]["message"]


def test_too_large_a_body_is_refused_before_it_is_sent(server):
    with socket.create_connection(("127.0.0.1", server.port), timeout=30) as client:
        client.sendall(f"POST /say HTTP/1.1\r\nHost: x\r\nContent-Length: {limits.LINE_BYTES + 1}\r\n\r\n".encode())
        assert client.recv(12) == b"HTTP/1.1 413"


def test_the_memory_travels_between_two_workers(server):
    memory, said = None, []
    with serving() as other:
        for worker, verb in ((server, "kommen"), (other, "bellen"), (server, "schlafen")):
            message = {"concept": f"{verb}.v", "agent": {"concept": "dog", "ref": "d"}}
            answer = worker.request("/say", {"message": message, "memory": memory})[1]
            memory = answer["memory"]
            said.append(answer["text"])
    assert said == ["Ein Hund kommt.", "Er bellt.", "Er schläft."]


def test_a_bad_response_stops_the_start(tmp_path):
    write(tmp_path, bad_penman="# ::id utter_x\n(b / bok)")
    status, _, error = popel_command("serve", "--port", 0, "--responses", tmp_path / "bad.penman")
    assert status == 2
    assert "bad.penman, line 2, column 6: unknown concept" in error


def test_a_port_in_use_is_a_plain_error(server):
    status, _, error = popel_command("serve", "--port", server.port)
    assert status == 2
    assert error.startswith(f"popel: cannot listen on 127.0.0.1, port {server.port}")


def test_the_token_guards_all_but_health():
    body = {"message": GIVING}
    with serving(environment={"POPEL_TOKEN": "open-sesame"}) as server:
        assert [server.request(path, body)[0] for path in ("/say", "/say?token=%C3%B6")] == [401, 401]
        assert server.request("/say?token=open-sesame", body)[0] == 200
        assert server.request("/say", body, {"Authorization": "Bearer open-sesame"})[0] == 200
        assert server.request("/health")[0] == 200


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_it_shuts_down_cleanly_with_a_client_in_mid_utterance(stop):
    with serving() as server, connect(server.socket_url, proxy=None) as client:
        client.send(json.dumps({"op": "add", "graph": GIVING}))
        client.recv(30)
        server.process.send_signal(stop)
        assert (server.process.wait(30), server.process.stderr.read()) == (0, "")


MOUNTED = """
import asyncio, socket, sys
from hypercorn.asyncio import serve
from hypercorn.config import Config
from starlette.applications import Starlette
from starlette.routing import Mount
from popel.server import create_app

listener, config = socket.create_server(("127.0.0.1", 0)), Config()
print(f"at http://127.0.0.1:{listener.getsockname()[1]}/german", file=sys.stderr, flush=True)
config.bind, config.loglevel = [f"fd://{listener.detach()}"], "ERROR"
asyncio.run(serve(Starlette(routes=[Mount("/german", create_app())]), config))
"""


def test_it_can_be_mounted_in_an_asyncio_app():
    with running(sys.executable, "-c", MOUNTED) as server, connect(server.socket_url, proxy=None) as client:
        assert server.request("/say", {"message": GIVING}) == (200, {"text": GIVEN})
        client.send(json.dumps({"op": "add", "graph": GIVING}))
        assert json.loads(client.recv(30)) == {"event": "fragment", "text": "Peter", "units": ["p"]}
