"""A real server on loopback: its requests a second, and how long a heavy line holds up another connection."""

import http.client
import json
import multiprocessing
import statistics
import time

from websockets.sync.client import connect

from tests.benchmarks.sentences import as_penman, sentences
from tests.support.serving import serving

WIDE = "(s / sein.v :agent (i / i) " + " ".join(f":location (x{n} / Haus.n :quant {n})" for n in range(1900)) + ")"
TANGLED = " ".join(["der Hund in dem Haus mit der Tür und"] * 6) + " Anna"
RANKING = [{"name": "x", "confidence": 0.1}] * 30
EVENT = {"event": "user", "timestamp": 1.0, "text": "Hallo", "parse_data": {"intent_ranking": RANKING}}


def _post(connection, path, body):
    connection.request("POST", path, body)
    return connection.getresponse().read()


def _count_answers(port, seconds):
    """Sixteen connections, each with one request under way."""
    connections = [http.client.HTTPConnection("127.0.0.1", port) for _ in range(16)]
    bodies = [json.dumps({"message": as_penman(words)}).encode() for words, _ in sentences(500)]
    count, end = 0, time.perf_counter() + seconds
    while time.perf_counter() < end:
        for number, connection in enumerate(connections):
            connection.request("POST", "/say", bodies[(count + number) % len(bodies)])
        count += sum(b'"text"' in connection.getresponse().read() for connection in connections)
    return count


def requests_a_second(workers, seconds):
    with serving("--workers", workers) as server:
        _count_answers(server.port, 2)
        count = _count_answers(server.port, seconds)
        server.process.terminate()
        server.process.wait()
    return count / seconds


def _send_heavy(kind, port, ready):
    events = [EVENT] * (20 * 2**20 // len(json.dumps(EVENT))) if kind == "tracker" else []
    tracker = json.dumps({"response": "x", "tracker": {"events": events}}).encode()
    ready.set()
    if kind == "line":
        with connect(f"ws://127.0.0.1:{port}/stream", proxy=None) as client:
            client.send(json.dumps({"op": "add", "graph": WIDE}))
            while json.loads(client.recv()) != {"event": "idle"}:
                pass
    else:
        path, body = ("/rasa", tracker) if events else ("/read", json.dumps({"text": TANGLED}).encode())
        _post(http.client.HTTPConnection("127.0.0.1", port), path, body)


def longest_delay(kind, rounds):
    """The slowest answer to a small request while another client sends a `line`, a `sentence` or a `tracker`."""
    worst = []
    with serving() as server:
        connection, body = http.client.HTTPConnection("127.0.0.1", server.port), b'{"message": "(b / book)"}'
        for _ in range(rounds):
            ready, delays = multiprocessing.Event(), [0]
            heavy = multiprocessing.Process(target=_send_heavy, args=(kind, server.port, ready))
            heavy.start()
            ready.wait()
            while heavy.is_alive():
                start = time.perf_counter()
                _post(connection, "/say", body)
                delays.append(time.perf_counter() - start)
                time.sleep(0.005)
            worst.append(max(delays))
    return statistics.median(worst), max(worst)
