"""Traces the paraphrases of a message: their competitors work side by side, each with a tree of its own."""

from collections.abc import Sequence
from functools import partial
from itertools import count

from popel.api.generator import Delivery, Generator, Order, levels_of
from popel.dialogue.events import Done, Error, Fragment, Idle
from popel.dialogue.paraphrases import Competitor, Contest
from popel.dialogue.tracer import Tracer
from popel.dialogue.utterance import Utterance
from popel.notation.forms import read_message
from popel.notation.graph import Graph
from popel.notation.merging import merged
from popel.runtime.loops import open_loop
from popel.runtime.overlapping import OverlapScheduler, Timeline, simulate
from popel.runtime.timed import Clock
from popel.trace.costs import Costs, check_patience, in_seconds, milliseconds, working_times
from popel.trace.journal import Journal, Sink
from popel.trace.script import Cue


def record_competitors(
    script: Sequence[Cue],
    sink: Sink,
    generator: Generator | None = None,
    *,
    delivery: Delivery = "revise",
    order: Order = "neutral",
    seed: int | None = None,
    hesitate_after: float | None = None,
    costs: Costs | None = None,
) -> list[Error]:
    """Like `record`, for a script that sends one whole message. Each record of a competitor has its `tree`."""
    check_patience(hesitate_after)
    levels, clock, births = levels_of(generator), Clock(), count(1)
    journal, knowledge, line = Journal(clock, sink), levels.language.knowledge, script[0].line
    graph = merged(Graph(), read_message(line["graph"]), knowledge.vocabulary)

    def new_utterance(timeline: Timeline, tree: int) -> Utterance:
        tracer, seconds = Tracer(journal.log.bind(tree=tree), births), in_seconds(costs or {})
        scheduler = partial(OverlapScheduler, observer=tracer, timeline=timeline, costs=seconds, seed=seed)
        return Utterance(levels, scheduler, order, delivery)

    async def run() -> None:
        async with open_loop(None) as loop:
            contest = Contest(graph, knowledge, partial(new_utterance, Timeline(clock, loop.spawn)))
            first_word = await _run_contest(contest, journal, clock)
        if costs:
            journal.log.info("summary", first_word_ms=milliseconds(first_word), **working_times(clock), costs=costs)

    journal.log.info("input", line=dict(line))
    simulate(run)
    journal.hand_over()
    return journal.errors


async def _run_contest(contest: Contest, journal: Journal, clock: Clock) -> float:
    """Run all competitors and log what becomes of them. Return the moment at which the usual wording went out."""
    living: list[Competitor] = []
    first_word = 0.0
    for generation in contest.generations():
        for competitor in generation:
            parent, variation = competitor.parent, competitor.variation
            origin = {"parent": parent and parent.number, "differs": variation and variation.label}
            journal.log.info("competitor", tree=competitor.number, **origin)
            contest.start(competitor)
        for competitor in generation:
            await contest.judge(competitor)
            wording = competitor.wording
            if competitor.flaw:
                journal.log.info("rejection", tree=competitor.number, text=wording.text, reason=competitor.flaw)
                competitor.utterance.scheduler.close()
                continue
            journal.log.info("paraphrase", tree=competitor.number, text=wording.text)
            living.append(competitor)
            if competitor.parent is None:
                journal.output(Fragment(word.text, word.units) for word in wording.words)
                first_word = clock.now
    for competitor in living:
        competitor.utterance.scheduler.close()
    journal.output([Done(living[0].wording.text), Idle()])
    return first_word
