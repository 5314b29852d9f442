"""A real `popel serve` process on a free loopback port."""

import json
import os
import socket
import subprocess
import sys
import urllib.error
import urllib.request
from contextlib import contextmanager
from urllib.parse import urlsplit

# A proxy from the environment must not get requests that are meant for loopback.
_OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Server:
    def __init__(self, process, url):
        self.process = process
        self.url = url
        self.port = urlsplit(url).port
        self.socket_url = url.replace("http", "ws", 1) + "/stream"

    def request(self, path, body=None, headers=None):
        """The status and the decoded answer. With a body, given as bytes or as JSON, it is a POST."""
        data = body if isinstance(body, bytes | None) else json.dumps(body).encode()
        try:
            response = _OPENER.open(urllib.request.Request(self.url + path, data, headers or {}), timeout=30)
        except urllib.error.HTTPError as refusal:
            response = refusal
        with response:
            return response.status, json.load(response)


@contextmanager
def running(*command, environment=None):
    """Any command whose first line on standard error ends with its address."""
    variables = {name: value for name, value in os.environ.items() if name != "POPEL_TOKEN"} | (environment or {})
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=variables) as process:
        try:
            greeting = process.stderr.readline()
            assert " http://" in greeting, greeting + process.stderr.read()
            yield Server(process, greeting.split()[-1].rstrip("/"))
        finally:
            process.kill()


def serving(*arguments, environment=None):
    command = (sys.executable, "-m", "popel", "serve", "--port", "0", *map(str, arguments))
    return running(*command, environment=environment)


def raw_client(server):
    """A client that does nothing but what the test writes to its socket."""
    raw = socket.socket()
    raw.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    raw.settimeout(30)
    raw.connect(("127.0.0.1", server.port))
    headers = "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\n"
    raw.sendall(f"GET /stream HTTP/1.1\r\nHost: x\r\n{headers}Sec-WebSocket-Key: {'A' * 22}==\r\n\r\n".encode())
    if not (answer := raw.recv(4096)).startswith(b"HTTP/1.1 101"):
        raw.close()
        raise ConnectionRefusedError(answer)
    return raw
