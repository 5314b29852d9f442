"""A dialogue manager under trio. The planner tells what it knows; what it lacks comes from a slow service."""

import trio

import popel

FACTS = """
(bought / purchase :tense perfect :agent (anna / person :name "Anna") :object (bike / bicycle :mod (r / red)))
(rides / motion :agent anna :instrument bike :destination (sea / Meer.n :det definite))
(gives / object-transfer :agent anna :receiver (kid / child))
"""


async def ask_the_service(request: popel.Request) -> popel.Message | None:
    await trio.sleep(0.5)
    return popel.unit("book") if request.role == "object" else None


async def main() -> None:
    planner = popel.Planner(FACTS)
    async with popel.stream(order="neutral", on_request=ask_the_service) as stream:
        for plan in planner.plans("anna"):
            for line in plan:
                await stream.send(line)
                while not isinstance(event := await anext(stream), popel.Idle):
                    plan.notice(event)
            # `end` waits for the service only where the store had no answer.
            await stream.end()
            async for event in stream.utterance():
                if isinstance(event, popel.Done):
                    print(event.text)
            await anext(stream)


if __name__ == "__main__":
    trio.run(main)
