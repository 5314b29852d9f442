"""`popel speak` says a message, a template or a script aloud, or writes it as a WAV file or as SSML."""

import re
from argparse import Namespace

import trio
from trio.testing import MockClock

import popel
from popel import Generator, MessageError, speech
from popel.cli.console import argument, load_generator, message_argument, read_input
from popel.cli.fill import slots_of
from popel.dialogue.events import Event, apply, raise_refusal
from popel.trace.script import Cue, read_script, whole_message

_NOTATION = re.compile(r'\s*(?:[(#]|[\[{\s]+")')
_BETWEEN_UTTERANCES = ("end", "interrupt", "user", "address", "memory", "restore")


def run(options: Namespace) -> int:
    if (options.message is None) == (options.script is None):
        raise MessageError("usage", "give a MESSAGE or a German template with its slot=value pairs, or --script")
    generator = load_generator(options)
    script = _script(options, generator)
    options.order = options.order or ("neutral" if options.message and _NOTATION.match(options.message) else "arrival")
    if options.ssml:
        _print_markup(popel.Dialogue(generator, delivery="speak", order=options.order, polite=options.polite), script)
    else:
        # A file need not wait for the wall clock.
        trio.run(_perform, generator, script, options, clock=MockClock(autojump_threshold=0) if options.out else None)
    return 0


def _script(options: Namespace, generator: Generator) -> list[Cue]:
    if options.script is not None:
        script = read_script(*read_input(options.script))
        is_open = script and script[-1].line.get("op") not in _BETWEEN_UTTERANCES
        return [*script, Cue(script[-1].at, {"op": "end"})] if is_open else script
    if _NOTATION.match(options.message):
        message = message_argument(options.message)
    else:
        message = popel.Template(argument(options.message), generator).message(slots_of(options.slots))
    # A bad message is refused before any device is opened.
    generator.say(message)
    return whole_message(message)


def _print_markup(dialogue: popel.Dialogue, script: list[Cue]) -> None:
    events: list[Event] = []
    for cue in script:
        events += raise_refusal(dialogue.send(cue.line))
        if any(isinstance(event, popel.Done) for event in events[-2:]):
            if fragments := apply(events, []):
                print(speech.ssml(fragments))
            events = []


async def _perform(generator: Generator, script: list[Cue], options: Namespace) -> None:
    voice = speech.Espeak()
    output = speech.WavFile(options.out) if options.out else speech.SoundCard()
    settings = {"order": options.order, "polite": options.polite, "hesitate_after": options.hesitate}
    async with speech.speaker(generator, synthesiser=voice, output=output, **settings) as speaker:
        began = trio.current_time()
        for cue, following in zip(script, [*script[1:], None], strict=False):
            await trio.sleep_until(began + cue.at)
            is_cut = following is not None and (cue.line.get("op"), following.line.get("op")) == ("end", "interrupt")
            # An interruption comes while the words of an `end` are still being played.
            with trio.move_on_at(began + following.at if following and is_cut else float("inf")):
                try:
                    events = await speaker.send(cue.line)
                except MessageError as error:
                    raise MessageError(
                        error.code, error.cause, f"the line at {cue.at} s" if options.script else ""
                    ) from None
                for done in (event for event in events if isinstance(event, popel.Done) and event.spoken):
                    print(done.spoken, flush=True)
