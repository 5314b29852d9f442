"""A server on loopback that answers Pipecat's clients as Cartesia, ElevenLabs and OpenAI would."""

import asyncio
import base64
import json
from collections import defaultdict
from contextlib import asynccontextmanager

from aiohttp import web

from tests.support.voices import RATE


class Vendors:
    def __init__(self, studio):
        self._studio = studio
        self.replies = []
        """The model's next replies. Each is a list of tokens, tool calls (name, arguments), and events to wait for."""
        self.prompts = []
        self.address = ""

    @asynccontextmanager
    async def serving(self):
        app = web.Application()
        app.router.add_get("/cartesia", self._cartesia)
        app.router.add_get("/v1/text-to-speech/{voice}/multi-stream-input", self._elevenlabs)
        app.router.add_post("/v1/audio/speech", self._speech)
        app.router.add_post("/v1/chat/completions", self._completion)
        runner = web.AppRunner(app, handler_cancellation=True, shutdown_timeout=0.1)
        await runner.setup()
        try:
            await web.TCPSite(runner, "127.0.0.1", 0).start()
            self.address = f"127.0.0.1:{runner.addresses[0][1]}"
            yield self
        finally:
            await runner.cleanup()

    async def _cartesia(self, request):
        """It speaks each text at once. Word times count from the start of the context."""
        socket, elapsed = web.WebSocketResponse(), defaultdict(float)
        await socket.prepare(request)
        async for message in socket:
            data = message.json()
            context = data["context_id"]
            if data.get("transcript", "").strip():
                audio, times = await self._studio.record(data["transcript"])
                words = {"words": [one[0] for one in times], "start": [elapsed[context] + one[1] for one in times]}
                await socket.send_json({"context_id": context, "type": "timestamps", "word_timestamps": words})
                await socket.send_json({"context_id": context, "type": "chunk", "data": _encoded(audio)})
                elapsed[context] += len(audio) / 2 / RATE
            if data.get("continue") is False:
                await socket.send_json({"context_id": context, "type": "done"})
        return socket

    async def _elevenlabs(self, request):
        """It keeps the text until it is flushed, and gives a time for each character."""
        socket, texts = web.WebSocketResponse(), defaultdict(str)
        await socket.prepare(request)
        async for message in socket:
            data = message.json()
            context = data.get("context_id")
            texts[context] += data.get("text", "")
            if data.get("flush") and texts[context].strip():
                audio, times = await self._studio.record(texts.pop(context))
                await socket.send_json({"contextId": context, "audio": _encoded(audio), "alignment": _aligned(times)})
            if data.get("close_context"):
                await socket.send_json({"contextId": context, "isFinal": True})
            if data.get("close_socket"):
                await socket.close()
        return socket

    async def _speech(self, request):
        audio, _ = await self._studio.record((await request.json())["input"])
        return web.Response(body=audio)

    async def _completion(self, request):
        self.prompts.append((await request.json())["messages"])
        response = web.StreamResponse(headers={"Content-Type": "text/event-stream"})
        await response.prepare(request)
        for part in self.replies.pop(0):
            if isinstance(part, asyncio.Event):
                await part.wait()
                continue
            chunk = {"object": "chat.completion.chunk", "choices": [{"index": 0, "delta": _delta(part)}]}
            await response.write(f"data: {json.dumps(chunk)}\n\n".encode())
        await response.write(b"data: [DONE]\n\n")
        return response


def _encoded(audio):
    return base64.b64encode(audio).decode()


def _aligned(times):
    signs = [
        (sign, 1000 * (start + (end - start) * place / (len(word) + 1)))
        for word, start, end in times
        for place, sign in enumerate(f"{word} ")
    ][:-1]
    characters, starts = zip(*signs, strict=True)
    return {"chars": characters, "charStartTimesMs": starts, "charDurationsMs": [1] * len(signs)}


def _delta(part):
    if isinstance(part, str):
        return {"content": part}
    function = {"name": part[0], "arguments": json.dumps(part[1])}
    return {"tool_calls": [{"index": 0, "id": "call", "type": "function", "function": function}]}
