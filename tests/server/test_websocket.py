import json
import socket
import struct
import time
from contextlib import suppress

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync import client as websockets

from popel.base import limits
from tests.support.places import GIVEN, GIVING
from tests.support.serving import raw_client, serving

ADD, END = json.dumps({"op": "add", "graph": GIVING}), json.dumps({"op": "end"})


@pytest.fixture(scope="module")
def server():
    with serving("--origin", "https://chat.example") as started:
        yield started


def connect(server, query="", **options):
    return websockets.connect(server.socket_url + query, proxy=None, **options)


def exchange(client, line):
    client.send(line)
    return list(iter(lambda: json.loads(client.recv(30)), {"event": "idle"}))


def says_a_sentence(client):
    exchange(client, ADD)
    return exchange(client, END)[-1] == {"event": "done", "text": GIVEN}


def frame(text):
    return struct.pack("!BBH4x", 0x81, 0xFE, len(text.encode())) + text.encode()


def test_the_protocol_with_a_request_an_error_and_options(server):
    with connect(server, "?delivery=speak&polite=true") as client:
        assert exchange(client, json.dumps({"op": "add", "graph": "(g / object-transfer :agent (y / you))"})) == [
            {"event": "fragment", "text": "Sie", "units": ["y"]},
            {"event": "fragment", "text": " geben", "units": ["g"]},
            {"event": "request", "id": "r1", "unit": "g", "role": "object"},
        ]
        assert [event["code"] for event in exchange(client, "{")] == ["syntax"]
        assert exchange(client, END)[-1] == {"event": "done", "text": "Sie geben etwas.", "spoken": "Sie geben etwas."}


def test_a_bad_option_is_named(server):
    with connect(server, "?delivery=speek") as client:
        assert "did you mean 'speak'" in json.loads(client.recv(30))["message"]


def test_origins(server):
    for origin in (server.url, "https://chat.example"):
        with connect(server, origin=origin) as client:
            assert says_a_sentence(client)
    with pytest.raises(InvalidStatus, match="403"):
        connect(server, origin="https://other.example")


def test_too_large_a_frame_closes_only_its_connection(server):
    with connect(server) as client, connect(server) as neighbour:
        with pytest.raises(ConnectionClosed):
            exchange(client, " " * (limits.LINE_BYTES + 1))
        assert says_a_sentence(neighbour)


def test_the_token_is_required():
    with serving("--token", "open-sesame") as server:
        with pytest.raises(InvalidStatus, match="401"):
            connect(server)
        with connect(server, "?token=open-sesame") as client:
            assert says_a_sentence(client)


def test_a_client_that_vanishes_in_mid_utterance_frees_its_place():
    with serving("--max-connections", 1) as server:
        with raw_client(server) as raw:
            raw.sendall(frame(ADD))
            assert any(b"Peter" in data for data in iter(lambda: raw.recv(4096), b""))
            assert server.request("/say", {"message": GIVING})[0] == 503
            # A reset, with no closing handshake
            raw.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        for _ in range(300):
            if server.request("/say", {"message": GIVING})[0] == 200:
                break
            time.sleep(0.1)
        else:
            pytest.fail("the connection was never freed")
        server.process.terminate()
        assert (server.process.wait(30), server.process.stderr.read()) == (0, "")


def test_a_client_that_never_reads_stalls_only_itself():
    line = json.dumps({"op": "add", "graph": {"concept": "text", "value": "x" * 9000}})
    sent, far_beyond_all_buffers = 0, 20_000
    with serving() as server, raw_client(server) as raw:
        raw.settimeout(2)
        with suppress(TimeoutError):
            while sent < far_beyond_all_buffers:
                raw.sendall(frame(line) + frame(END.ljust(126)))
                sent += 1
        assert sent < far_beyond_all_buffers
        with connect(server) as client:
            assert says_a_sentence(client)
        server.process.terminate()
        assert (server.process.wait(30), server.process.stderr.read()) == (0, "")
