"""The work on one sentence is bounded over all its passes. It is counted here, and never timed."""

from contextlib import suppress

import pytest

import popel
from popel.listener import effort

HARD = {
    "a list": "wir kaufen " + "äpfel rote birnen kuchen das wasser " * 5 + "und einem brot",
    "pronouns": "sie " + "sie das essen " * 12,
    "nouns or verbs": "Wenn " + "Fliegen fliegen hinter " * 12,
    "a chain of verbs": "Er hat es " + "sehen lassen können wollen werden " * 7,
    "phrases and a wrong form": "Der Mann sehen den Frau" + " mit dem Hund in der Stadt" * 5,
}
OVERRUN = 1.2  # A stage finishes the tree that it has begun.


@pytest.mark.parametrize("kind", HARD)
def test_a_hard_sentence_stays_within_the_bound(kind, monkeypatch):
    amounts, spend = [], effort.Effort.spend
    monkeypatch.setattr(effort.Effort, "spend", lambda self, amount: (amounts.append(amount), spend(self, amount)))
    with suppress(popel.MessageError):
        popel.readings(HARD[kind])
    assert 0 < sum(amounts) < OVERRUN * effort.UNTIL_FINISHED


@pytest.mark.parametrize(
    "text",
    [
        "Das Buch wird gelesen worden sein müssen.",
        "Wenn Sie Ihre Bestellung bis morgen nicht bezahlt haben, wird sie von uns storniert und Sie erhalten eine "
        "Nachricht, in der wir Ihnen erklären, wie Sie die Artikel noch einmal bestellen können, ohne dass für Sie "
        "weitere Kosten entstehen.",
    ],
    ids=["verbs", "long"],
)
def test_a_demanding_sentence_is_still_read(text):
    assert popel.say(popel.read(text), "arrival") == text
