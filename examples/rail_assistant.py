"""Speaks during a slow look-up, corrects itself and is interrupted. Give a file name to get a WAV file instead."""

import sys

import trio

import popel
from popel import speech

DEPARTURE = popel.Template("Der Zug nach {to:Ulm} fährt um {time:14:30 Uhr} von Gleis {platform:7} ab. Gute Reise!")


async def timetable(request: popel.Request) -> object:
    await trio.sleep(1.5)
    return {"time": "09:15", "platform": 7}[request.role]


async def main(file: str | None = None) -> None:
    async with speech.speaker(output=speech.WavFile(file) if file else None, on_request=timetable) as speaker:
        await speaker.fill(DEPARTURE, to="Hamburg")  # The voice begins at once.
        await speaker.complete()
        await trio.sleep(2.3)
        await speaker.fill(platform=9)  # "sieben" has been heard, so this is repaired aloud.
        await trio.sleep(1.8)
        done = (await speaker.interrupt())[-1]  # The traveller cuts in.
        print(done.spoken)


if __name__ == "__main__":
    trio.run(main, *sys.argv[1:2])
