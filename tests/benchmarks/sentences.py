"""Many different sentences of the shape "Der alte Mann gab dem Kind ein Buch.", and their English twins."""

import random
from typing import NamedTuple


def _pairs(text):
    return [tuple(pair.split("=")) for pair in text.split()]


PEOPLE = _pairs(
    "Mann=man Frau=woman Kind=child Lehrer=teacher Arzt=doctor Nachbar=neighbour Student=student Mädchen=girl "
    "Junge=boy Mutter=mother Vater=father Freund=friend Königin=queen Bauer=farmer Fahrer=driver Kunde=customer "
    "Schwester=sister Bruder=brother Gast=guest Richter=judge"
)
THINGS = _pairs(
    "Buch=book Brief=letter Apfel=apple Karte=card Schlüssel=key Tasche=bag Bild=picture Ball=ball Blume=flower "
    "Messer=knife Ring=ring Lampe=lamp Hemd=shirt Stuhl=chair Zeitung=newspaper Auto=car Uhr=watch Hut=hat "
    "Flasche=bottle Paket=parcel"
)
ADJECTIVES = _pairs(
    "alt=old jung=young müde=tired reich=rich arm=poor klug=clever freundlich=friendly groß=tall klein=small "
    "stolz=proud ruhig=quiet mutig=brave"
)
VERBS = _pairs(
    "geben=give zeigen=show bringen=bring schicken=send verkaufen=sell leihen=lend anbieten=offer reichen=hand "
    "versprechen=promise kaufen=buy"
)


class Sentence(NamedTuple):
    adjective: str
    agent: str
    verb: str
    receiver: str
    object: str


def sentences(count, seed=1):
    """Pairs of the German and the English words, no two alike."""
    chance, seen = random.Random(seed), {}
    while len(seen) < count:
        words = [chance.choice(kind) for kind in (ADJECTIVES, PEOPLE, VERBS, PEOPLE, THINGS)]
        seen[Sentence(*(word[0] for word in words))] = Sentence(*(word[1] for word in words))
    return list(seen.items())


def as_objects(words):
    from popel import unit

    return unit(
        f"{words.verb}.v",
        tense="past",
        agent=unit(f"{words.agent}.n", det="definite", mod=f"{words.adjective}.a"),
        receiver=unit(f"{words.receiver}.n", det="definite"),
        object=f"{words.object}.n",
    )


def subject_as_penman(words):
    return f"(m / {words.agent}.n :det definite :mod (a / {words.adjective}.a))"


def as_penman(words):
    return (
        f"(g / {words.verb}.v :tense past :agent {subject_as_penman(words)} "
        f":receiver (k / {words.receiver}.n :det definite) :object (b / {words.object}.n))"
    )


def in_english(words):
    from pyrealb import NP, VP, A, D, N, S, V

    subject = NP(D("the"), A(words.adjective), N(words.agent))
    objects = NP(D("the"), N(words.receiver)), NP(D("a"), N(words.object))
    return S(subject, VP(V(words.verb).t("ps"), *objects)).realize()
