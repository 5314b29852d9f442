"""Varied sentences, each said for the first time, beside pyrealb. A process can measure that only once."""

import gc
import random
import time
from itertools import count

import pyrealb
from pyrealb import AP, CP, NP, PP, SP, VP, A, Adv, C, D, N, P, Pro, S, V

import popel
from popel.notation.penman import blocks
from tests.benchmarks.sentences import ADJECTIVES, PEOPLE, THINGS, VERBS
from tests.support.places import ROOT

WARM_UP = ("core", "verbs", "things", "clauses")
TIMED = ("combined-clauses", "combined-phrases")
BATCH = 20


def messages(suites):
    texts = ((ROOT / "tests/german" / f"{suite}.penman").read_text(encoding="utf-8") for suite in suites)
    return [(block.source.text, block.metadata.get("order", "neutral")) for text in texts for block in blocks(text, "")]


def english(seed):
    """A sentence of one of many shapes, from the words of the other benchmark."""
    chance = random.Random(seed)

    def word(pairs):
        return chance.choice(pairs)[1]

    def thing(nouns):
        adjectives = [A(word(ADJECTIVES)) for _ in range(chance.randrange(2))]
        return NP(D(chance.choice(("the", "a", "this"))), *adjectives, N(word(nouns)).n(chance.choice("sp")))

    def clause(kind, *before, after=()):
        subject = chance.choice((lambda: thing(PEOPLE), lambda: Pro("I").pe(chance.randint(1, 3))))()
        return kind(*before, subject, VP(V(word(VERBS)).t(chance.choice(("p", "ps", "f"))), thing(THINGS), *after))

    shapes = (
        lambda: clause(S, after=[PP(P("to"), thing(PEOPLE))]),
        lambda: clause(S, after=[Adv("again")]).typ({"neg": True, "mod": "nece"}),
        lambda: clause(S, after=[clause(SP, C("if"))]),
        lambda: clause(S).typ({"perf": True, "int": "yon"}),
        lambda: S(CP(C("or"), thing(THINGS), thing(THINGS)), VP(V("be"), AP(Adv("very"), A(word(ADJECTIVES))))),
    )
    return shapes[seed % len(shapes)]


def seconds_and_words(say, batch):
    start = time.process_time()
    texts = [say(item) for item in batch]
    return time.process_time() - start, sum(len(text.split()) for text in texts)


def measure():
    """CPU seconds for each word of popel's and of pyrealb's, and the number of popel's sentences."""
    pyrealb.loadEn()
    seeds, totals = count(), []
    for suites in (WARM_UP, TIMED):
        ours = messages(suites)
        totals = []
        # Loading leaves a full collection due, which would else fall on one of the two by chance.
        gc.collect()
        for start in range(0, len(ours), BATCH):
            batch = ours[start : start + BATCH]
            theirs = [english(next(seeds)) for _ in batch]
            mine = seconds_and_words(lambda message: popel.say(*message), batch)
            totals.append((*mine, *seconds_and_words(lambda build: build().realize(), theirs)))
    our_seconds, our_words, their_seconds, their_words = map(sum, zip(*totals, strict=True))
    return our_seconds / our_words, their_seconds / their_words, len(ours)


if __name__ == "__main__":
    print(*measure())
