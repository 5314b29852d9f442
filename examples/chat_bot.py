"""A chat bot under asyncio. It streams tokens that are never taken back, and keeps each chat's memory as JSON."""

import asyncio
import json
from collections.abc import Callable

import popel
from popel import unit

PARCEL = unit("Paket.n", ref="parcel-17")
TURNS = [
    (None, unit("schicken.v", tense="perfect", agent="we", receiver="you", object=PARCEL)),
    (None, unit("liegen.v", agent=PARCEL, location=unit("place", name="Kassel"))),
    # What the bot understood of "Wann kommt das Paket an?", and the full answer.
    (
        unit("arrival", agent=unit("Paket.n", det="definite", ref="parcel-17"), time="unknown"),
        unit("arrival", agent=PARCEL, time=unit("date", month=3, day=3)),
    ),
]
saved: dict[str, str] = {}


async def reply(chat: str, question: popel.Message | None, answer: popel.Message, show: Callable[[str], None]) -> None:
    memory = json.loads(saved[chat]) if chat in saved else None
    async with popel.stream(delivery="append", order="neutral", polite=True, memory=memory) as stream:
        if question:
            await stream.user_said(question)
        await stream.add(answer)
        await stream.end()
        async for event in stream.utterance():
            if isinstance(event, popel.Fragment):
                show(event.text)
        saved[chat] = json.dumps(stream.memory)


async def main() -> None:
    for question, answer in TURNS:
        if question:
            print("user:", popel.say(question))
        print("bot:  ", end="")
        await reply("chat-1", question, answer, lambda token: print(token, end="", flush=True))
        print()


if __name__ == "__main__":
    asyncio.run(main())
