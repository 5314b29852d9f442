"""A voice assistant that speaks during a slow look-up, answers a request, corrects itself and is interrupted."""

import itertools

import trio

import popel

SECONDS_A_WORD = 0.3
KNOWN_AT_ONCE = '(d / departure :agent (t / train :det definite :destination (c / city :name "Hamburg")))'
TIMETABLE = '(d :time (k / clock :hour 14 :minute 30) :platform (p / platform :name "7"))'
PLATFORM_CHANGE = """
(p :name "9")
(d :cause (w / engineering-works))
"""


class Assistant:
    def __init__(self, stream: popel.Stream, plan: popel.Plan) -> None:
        self.stream, self.plan = stream, plan
        self.fragments: list[str] = []
        self.heard = 0
        self.began = trio.current_time()
        # A line and its events belong together, so the tasks take turns.
        self.turn = trio.Lock()

    def note(self, text: str) -> None:
        print(f"{trio.current_time() - self.began:4.1f} s  {text}")

    async def exchange(self, line: dict[str, object]) -> None:
        await self.stream.send(line)
        while not isinstance(event := await anext(self.stream), popel.Idle):
            self.plan.notice(event)
            match event:
                case popel.Fragment(text):
                    self.fragments.append(text)
                case popel.Revoke(keep):
                    del self.fragments[keep:]
                case popel.Request(_, unit, role):
                    self.note(f"[popel asks for the :{role} of {unit}; the planner has it]")
                case popel.Done():
                    self.note(f"[the listener got „{event.text}“; unsaid: {', '.join(event.unsaid)}]")

    async def send_what_is_known(self) -> None:
        async with self.turn:
            for line in self.plan:
                await self.exchange(line)

    async def voice(self) -> None:
        """Stands for a speech synthesiser. A word counts as heard once it begins."""
        for beat in itertools.count():
            await trio.sleep_until(self.began + beat * SECONDS_A_WORD)
            async with self.turn:
                if self.heard < len(self.fragments):
                    self.heard += 1
                    await self.exchange({"op": "heard", "fragments": self.heard})
                    self.note(self.fragments[self.heard - 1].strip())


async def main() -> None:
    rail = popel.Generator("rail")
    planner = popel.Planner(KNOWN_AT_ONCE, generator=rail)
    async with popel.stream(rail, delivery="speak") as stream, trio.open_nursery() as nursery:
        assistant = Assistant(stream, planner.plans("d")[0])
        assistant.note("[the timetable look-up begins]")
        await assistant.send_what_is_known()
        nursery.start_soon(assistant.voice)
        for at, news, facts in ((1.35, "the timetable answers", TIMETABLE), (3.45, "new platform", PLATFORM_CHANGE)):
            await trio.sleep_until(assistant.began + at)
            assistant.note(f"[{news}]")
            planner.learn(facts)
            await assistant.send_what_is_known()
            # The last words come now, and the utterance stays open for a correction or a barge-in.
            async with assistant.turn:
                await assistant.exchange({"op": "complete"})
        await trio.sleep_until(assistant.began + 4.65)
        assistant.note("[the traveller says „Danke!“]")
        async with assistant.turn:
            await assistant.exchange({"op": "interrupt"})
        nursery.cancel_scope.cancel()


if __name__ == "__main__":
    trio.run(main)
