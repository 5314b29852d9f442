"""Descriptors and workers."""

import os
import signal
import socket
import struct
import sys
import time
from contextlib import ExitStack

import pytest

from tests.support.places import GIVEN, GIVING
from tests.support.serving import raw_client, running, serving

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="descriptors are counted in /proc")


def with_few_descriptors():
    return running("sh", "-c", 'ulimit -n 96 && exec "$0" -m popel serve --port 0', sys.executable)


def descriptors(server):
    return len(os.listdir(f"/proc/{server.process.pid}/fd"))


def eventually(holds):
    """Within much less than the 30 seconds for which a ping would hold a descriptor."""
    for _ in range(100):
        if holds():
            return True
        time.sleep(0.1)
    return False


def log_of(server):
    server.process.terminate()
    server.process.wait(30)
    return server.process.stderr.read()


@pytest.mark.parametrize("resets", [False, True])
def test_a_dropped_websocket_frees_its_descriptor(resets):
    with with_few_descriptors() as server:
        assert server.request("/health")[0] == 200
        before = descriptors(server)
        for _ in range(300):
            with raw_client(server) as raw:
                raw.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", resets, 0))
        assert eventually(lambda: descriptors(server) <= before)
        assert log_of(server) == ""


def test_it_refuses_cleanly_when_descriptors_run_out():
    with with_few_descriptors() as server:
        with ExitStack() as clients:
            with pytest.raises(ConnectionRefusedError, match="503"):
                for _ in range(96):
                    clients.enter_context(raw_client(server))
            assert (server.request("/health")[0], server.request("/say", {"message": GIVING})[0]) == (200, 503)
            for _ in range(60):
                clients.enter_context(socket.create_connection(("127.0.0.1", server.port)))
            assert "out of file descriptors" in server.process.stderr.readline()
        assert eventually(lambda: server.request("/say", {"message": GIVING})[0] == 200)
        assert log_of(server) == ""


def test_two_workers_serve_with_the_same_options_and_end_together():
    with serving("--workers", 2, "--token", "t", "--knowledge", "rail") as server:
        assert server.request("/say", {"message": GIVING})[0] == 401
        assert server.request("/say?token=t", {"message": GIVING}) == (200, {"text": GIVEN})
        assert server.request("/say?token=t", {"message": "(t / ticket)"})[1] == {"text": "Eine Fahrkarte."}
        with open(f"/proc/{server.process.pid}/task/{server.process.pid}/children") as listed:
            assert len(listed.read().split()) >= 2
        server.process.send_signal(signal.SIGTERM)
        assert (server.process.wait(30), server.process.stderr.read()) == (0, "")
