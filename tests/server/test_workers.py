"""The life of a server's processes: a worker that dies, and signals."""

import json
import os
import signal
import socket
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from tests.support.places import GIVEN, GIVING, write
from tests.support.serving import serving

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="processes are found in /proc")


def eventually(find):
    for _ in range(3000):
        if found := find():
            return found
        time.sleep(0.01)
    raise AssertionError("it never came to pass")


def is_a_running_worker(pid):
    with suppress(OSError):
        return b"spawn_main" in Path(f"/proc/{pid}/cmdline").read_bytes()
    return False


def workers_of(server):
    children = Path(f"/proc/{server.process.pid}/task/{server.process.pid}/children").read_text().split()
    return [int(pid) for pid in children if is_a_running_worker(pid)]


@contextmanager
def with_workers(count, *options):
    """Yields the server and its first workers, and leaves none of them behind."""
    with serving("--workers", count, *options) as server:
        assert server.request("/health")[0] == 200
        workers = workers_of(server)
        try:
            yield server, workers
        finally:
            for pid in filter(is_a_running_worker, workers):
                os.kill(pid, signal.SIGKILL)


def refuses(server):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", server.port)) != 0


@pytest.mark.parametrize(("death", "told"), [(signal.SIGKILL, "signal 9"), (signal.SIGTERM, "status 0")])
def test_a_dead_worker_is_replaced(death, told):
    with with_workers(2) as (server, workers):
        for pid in workers:
            os.kill(pid, death)
            line = server.process.stderr.readline()
            assert f"worker {pid} " in line
            assert f"{told}; starting another" in line
        assert server.request("/say", {"message": GIVING}) == (200, {"text": GIVEN})
        assert len(set(workers_of(server)) - set(workers)) == 2
        server.process.terminate()
        assert (server.process.wait(30), server.process.stderr.read()) == (0, "")


def test_a_worker_that_cannot_start_ends_the_server_with_a_failure(tmp_path):
    path = write(tmp_path, own_yml="a: Gut.") / "own.yml"
    with with_workers(2, "--responses", path) as (server, workers):
        path.unlink()
        os.kill(workers[0], signal.SIGKILL)
        assert server.process.wait(60) == 1
        _, cause, end = server.process.stderr.read().splitlines()
        assert "own.yml: cannot be read" in cause
        assert "ended with status 2 before it could serve, so the server ends" in end
        assert not is_a_running_worker(workers[1])


@pytest.mark.parametrize(("count", "signals_all"), [(1, False), (2, False), (2, True)])
def test_sigterm_lets_an_open_request_finish_and_drops_one_that_stalls(count, signals_all):
    body = json.dumps({"message": GIVING}).encode()
    head = f"POST /say HTTP/1.1\r\nHost: x\r\nExpect: 100-continue\r\nContent-Length: {len(body)}\r\n\r\n".encode()
    with with_workers(count) as (server, workers), socket.socket() as client, socket.socket() as stalling:
        for one in (client, stalling):
            one.settimeout(30)
            one.connect(("127.0.0.1", server.port))
            one.sendall(head)
            assert one.recv(4096).startswith(b"HTTP/1.1 100")
        server.process.terminate()
        eventually(lambda: refuses(server))
        for pid in workers if signals_all else ():
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGTERM)
        client.sendall(body)
        with client.makefile("rb") as answer:
            assert GIVEN.encode() in answer.read()
        assert (server.process.wait(30), server.process.stderr.read()) == (0, "")


def test_workers_end_when_the_main_process_is_killed():
    with with_workers(2) as (server, workers):
        server.process.kill()
        eventually(lambda: not any(map(is_a_running_worker, workers)))
        assert refuses(server)


def test_sighup_renews_the_workers_with_the_files_as_they_are_now(tmp_path):
    with with_workers(2, "--responses", write(tmp_path, own_yml="a: Alt.") / "own.yml") as (server, workers):
        write(tmp_path, own_yml="a: Neu.")
        server.process.send_signal(signal.SIGHUP)
        eventually(lambda: not any(map(is_a_running_worker, workers)))
        assert server.request("/fill", {"response": "a"}) == (200, {"text": "Neu."})
        server.process.terminate()
        assert (server.process.wait(30), server.process.stderr.read()) == (0, "")
