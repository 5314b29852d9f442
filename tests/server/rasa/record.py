"""Records what Rasa's own generator answers for the bots beside this file, as answers.jsonl.

Run it from the project's root with a Python that has Rasa, which needs Python 3.10:

    python tests/server/rasa/record.py
    python tests/server/rasa/record.py --compare .venv/bin/popel

With --compare it records nothing. It starts that popel on loopback for each bot, asks it through Rasa's own client,
and prints each answer that Rasa's generator would not have given. It also loads and asks examples/rasa.
"""

import os

os.environ["RASA_TELEMETRY_ENABLED"] = "false"

import argparse
import asyncio
import json
import logging
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import numpy
import structlog
from rasa.core.nlg import CallbackNaturalLanguageGenerator, TemplatedNaturalLanguageGenerator
from rasa.shared.core.domain import Domain
from rasa.shared.core.events import ActionExecuted, BotUttered, SlotSet, UserUttered
from rasa.shared.core.slots import AnySlot
from rasa.shared.core.trackers import DialogueStateTracker
from rasa.shared.importers.rasa import RasaFileImporter
from rasa.utils.endpoints import EndpointConfig

HERE = Path(__file__).parent
EXAMPLE = HERE.parents[2] / "examples/rasa"
SITUATIONS = json.loads((HERE / "situations.json").read_text(encoding="utf-8"))
BOTS = sorted((HERE / "bots").iterdir())
DRAWS = 30
"""Rasa picks a variant at random, so it is asked this often."""


def tracker_with(slots):
    events = [ActionExecuted("action_listen"), UserUttered("Hallo"), BotUttered("Hallo")]
    events += [SlotSet(name, value) for name, value in slots.items()]
    return DialogueStateTracker.from_events("someone", events, [AnySlot(name, mappings=[]) for name in slots])


async def ask(generator, name, situation):
    """Return the parts of the reply that a channel can show."""
    tracker = tracker_with(situation["slots"])
    reply = await generator.generate(name, tracker, situation["channel"], **situation["arguments"]) or {}
    shown = {key: value for key, value in reply.items() if key not in ("channel", "condition") and value is not None}
    return json.loads(json.dumps(shown))


async def own_answers(bot):
    """Yield the name of each response, the name of each situation, and all replies that Rasa gives there."""
    domain = Domain.load(bot)
    generator = TemplatedNaturalLanguageGenerator(domain.responses)
    for name in (*sorted(domain.responses), "utter_not_in_the_domain"):
        for label, situation in SITUATIONS.items():
            draws = DRAWS if len(domain.responses.get(name, ())) > 1 else 1
            drawn = {json.dumps(await ask(generator, name, situation)) for _ in range(draws)}
            yield name, label, [json.loads(reply) for reply in sorted(drawn)]


async def record():
    with (HERE / "answers.jsonl").open("w", encoding="utf-8") as file:
        for bot in BOTS:
            found = {}
            async for name, label, replies in own_answers(bot):
                found.setdefault(name, {})[label] = replies
            for name, replies in found.items():
                print(
                    json.dumps({"bot": bot.name, "response": name, "replies": replies}, ensure_ascii=False), file=file
                )


@contextmanager
def client_of(popel, *options):
    """Start a server, and yield Rasa's client for it."""
    with tempfile.NamedTemporaryFile("r", encoding="utf-8") as log, open(log.name, "w") as errors:
        server = subprocess.Popen([popel, "serve", "--port", "0", *map(str, options)], stderr=errors)
        try:
            while not (line := log.readline()).startswith("popel serves"):
                assert server.poll() is None, Path(log.name).read_text(encoding="utf-8")
                time.sleep(0.05)
            yield CallbackNaturalLanguageGenerator(EndpointConfig(line.split()[-1] + "rasa"))
        finally:
            server.terminate()
            server.wait()


async def compare(popel):
    asked, differences = 0, 0
    for bot in BOTS:
        with client_of(popel, "--responses", bot) as client:
            async for name, label, replies in own_answers(bot):
                asked += 1
                if (reply := await ask(client, name, SITUATIONS[label])) not in replies:
                    differences += 1
                    print(f"{bot.name}, {name}, {label}:\n  Rasa:  {replies}\n  popel: {reply}")
    print(f"{asked - differences} of {asked} answers are Rasa's own")
    return differences


async def ask_the_example(popel):
    importer = RasaFileImporter(str(EXAMPLE / "config.yml"), str(EXAMPLE / "domain.yml"), str(EXAMPLE / "data"))
    slots = {"device": "Fernseher", "room": "Bad", "count": 1, "destination": "Ulm"}
    files = ("--responses", EXAMPLE / "domain.yml", "--responses", EXAMPLE / "responses.penman")
    with client_of(popel, "--knowledge", "rail", *files) as client:
        for rule in importer.get_stories().story_steps:
            action = [event.action_name for event in rule.events if isinstance(event, ActionExecuted)][1]
            assert action in importer.get_domain().action_names_or_texts
            print(rule.block_name, await ask(client, action, {"slots": slots, "arguments": {}, "channel": "rest"}))


def main():
    parser = argparse.ArgumentParser(description="Records or compares the answers of Rasa's own generator.")
    parser.add_argument("--compare", metavar="POPEL", help="the path of the command popel")
    popel = parser.parse_args().compare
    numpy.random.seed(1)
    # Rasa logs a traceback for each unknown slot.
    structlog.configure(wrapper_class=structlog.make_filtering_bound_logger(logging.CRITICAL))
    if popel is None:
        return asyncio.run(record())
    asyncio.run(ask_the_example(popel))
    return bool(asyncio.run(compare(popel)))


if __name__ == "__main__":
    sys.exit(main())
