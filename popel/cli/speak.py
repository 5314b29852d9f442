"""`popel speak` says a text, a template, a message or a script aloud, or writes it as a WAV file or as SSML."""

import re
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress

import trio
from trio.testing import MockClock

import popel
from popel import Generator, MessageError, speech
from popel.cli.console import argument, load_generator, message_argument, read_input
from popel.cli.fill import slots_of
from popel.dialogue.events import Event, Fragment, apply, raise_refusal
from popel.dialogue.ssml import check_dialect
from popel.trace.script import Cue, read_script, whole_message

_NOTATION = re.compile(r'\s*(?:(?:#.*\n\s*)*\(\s*(?:[a-z]\d*\s|[^\s()/]+(?:\s*/|\s+[:#]))|[\[{][\[{\s]*")')
"""The start of PENMAN or JSON. A text may begin with a bracket or a Markdown heading too."""
_TEMPLATE_SIGNS = re.compile(r"[{}]|\[[^\[\]]*\](?!\()")
"""A slot or an optional part, but not a Markdown link."""
_BETWEEN_UTTERANCES = ("end", "interrupt", "user", "address", "memory", "restore")


def run(options: Namespace) -> int:
    if (options.message is None) == (options.script is None):
        raise MessageError(
            "usage", "give a German text, a template with its slot=value pairs, a MESSAGE, - or --script"
        )
    check_dialect(options.dialect, options.voice, is_wanted=options.ssml)
    generator = load_generator(options)
    options.order = options.order or ("neutral" if options.message and _NOTATION.match(options.message) else "arrival")
    text = _plain_text(options, generator)
    content = _script(options, generator) if text is None else text
    if options.ssml:
        for fragments in _utterances(generator, content, options):
            print(speech.ssml(fragments, dialect=options.dialect, voice=options.voice))
    else:
        # A file need not wait for the wall clock.
        trio.run(_perform, generator, content, options, clock=MockClock(autojump_threshold=0) if options.out else None)
    return 0


def _plain_text(options: Namespace, generator: Generator) -> str | None:
    """The text for the normaliser, or None for what the generator says."""
    if options.message == "-":
        if options.slots or options.polite:
            raise MessageError("usage", "standard input is plain text, which takes no slot=value pairs and no --polite")
        return read_input("-")[0]
    if options.message is None or options.slots or options.polite:
        return None
    text = argument(options.message)
    if _NOTATION.match(text) or _TEMPLATE_SIGNS.search(text):
        return None
    # Where a template gives the same words it is the better way, since its phrases come from a tree.
    with suppress(MessageError):
        said = popel.Dialogue(generator).render(popel.Template(text, generator).message(), options.order)
        if said.spoken == popel.normalise(text, generator).strip():
            return None
    return text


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


def _utterances(generator: Generator, content: str | list[Cue], options: Namespace) -> Iterator[list[Fragment]]:
    if isinstance(content, str):
        yield speech.text_fragments(content, generator)
        return
    dialogue = popel.Dialogue(generator, delivery="speak", order=options.order, polite=options.polite)
    events: list[Event] = []
    for cue in content:
        events += raise_refusal(dialogue.send(cue.line))
        if any(isinstance(event, popel.Done) for event in events[-2:]):
            if fragments := apply(events, []):
                yield fragments
            events = []


async def _perform(generator: Generator, content: str | list[Cue], options: Namespace) -> None:
    voice = speech.Espeak()
    output = speech.WavFile(options.out) if options.out else speech.SoundCard()
    settings = {"order": options.order, "polite": options.polite, "hesitate_after": options.hesitate}
    async with speech.speaker(generator, synthesiser=voice, output=output, **settings) as speaker:
        if isinstance(content, str):
            print((await speaker.say_text(content)).spoken.strip())
        else:
            await _follow(speaker, content, options)


async def _follow(speaker: speech.Speaker, script: list[Cue], options: Namespace) -> None:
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
