"""Watch a sentence grow as its concepts arrive, with a request and a repair on the way."""

import trio
from rich.console import Console
from rich.text import Text

import popel

INCREMENTS = [
    '(p / person :name "Peter")',
    "(g / object-transfer :agent p)",
    "(g :receiver (w / man :det definite))",
    "(w / woman)",
    "(g :object (b / book))",
]
SECONDS_TO_THINK = 1.0


async def think(stream: popel.Stream, console: Console) -> None:
    for increment in INCREMENTS:
        console.print(Text(increment, "dim"))
        await stream.add(increment)
        await trio.sleep(SECONDS_TO_THINK)
    console.print(Text("end", "dim"))
    await stream.end()


async def listen(stream: popel.Stream, console: Console) -> None:
    words: list[str] = []
    async for event in stream.utterance():
        match event:
            case popel.Fragment(text):
                console.print(Text.assemble("    ", "".join(words), (text, "bold green")))
                words.append(text)
            case popel.Revoke(keep):
                taken_back = ("".join(words[keep:]), "strike red")
                console.print(Text.assemble("    ", "".join(words[:keep]), taken_back, ("   ← repair", "red")))
                del words[keep:]
            case popel.Request(_, unit, role):
                console.print(Text(f"    ↑ request: what is the :{role} of {unit}?", "magenta"))


async def main() -> None:
    console = Console()
    async with popel.stream() as stream, trio.open_nursery() as nursery:
        nursery.start_soon(think, stream, console)
        nursery.start_soon(listen, stream, console)


if __name__ == "__main__":
    trio.run(main)
