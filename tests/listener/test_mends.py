"""A mend that an error offers has the words of the sentence, and changes only their forms."""

import random
import re

import pytest

import popel
from tests.support.random_input import SEEDS

OFFER = "; the nearest that popel can say is: "
PARADIGMS = [
    line.split()
    for line in (
        "der die das den dem des",
        "ein eine einen einem einer eines",
        "mein meine meinen meinem meiner meines",
        "ich mich mir",
        "alt alte alten altem alter altes",
        "hund hunde hunden hundes hunds",
        "kind kinder kindern kindes kinds kinde",
        "zug züge zügen zuges zugs zuge",
        "katze katzen",
        "helfe hilfst hilft helfen helft geholfen",
        "fahre fährst fährt fahren fahrt gefahren",
        "sehe siehst sieht sehen seht gesehen",
        "habe hast hat haben habt",
        "bin bist ist sind seid sein",
    )
]
SENTENCES = [
    "Ich helfe dem alten Hund.",
    "Die Kinder fahren mit einem Zug.",
    "Meine Katze hat den Hund gesehen.",
    "Ich bin mit dem Kind gefahren.",
    "Der Hund sieht, dass die Katze mir hilft.",
    "Ein altes Kind ist in meinem Zug.",
]


def forms_of(word):
    word = re.sub(r"^(ge\w+en)e[mnrs]?$", r"\1", word.lower())  # A participle may be declined.
    return next((forms for forms in PARADIGMS if word in forms), [word])


def damaged(chance):
    """A sentence with a wrong form, and perhaps with a word too many, too few or in another place."""
    words = chance.choice(SENTENCES).removesuffix(".").split()
    place = chance.randrange(len(words))
    form = chance.choice(forms_of(words[place]))
    words[place] = form.capitalize() if words[place].istitle() else form
    if chance.random() < 0.3:
        words.insert(chance.randint(1, len(words)), chance.choice(["mit", "der", "hat", "zu"]))
    if chance.random() < 0.3:
        moved = words.pop(chance.randrange(1, len(words)))
        words += chance.choice([[], [moved]])
    return " ".join(words) + "."


def offer_for(text):
    try:
        popel.read(text)
    except popel.MessageError as error:
        return error.cause.partition(OFFER)[2]
    return ""


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mend_changes_only_the_forms_of_words(seed):
    chance = random.Random(seed)
    for text in (damaged(chance) for _ in range(3)):
        if mend := offer_for(text):
            assert mend != text
            assert [*map(forms_of, re.findall(r"\w+", mend))] == [*map(forms_of, re.findall(r"\w+", text))], text


def test_many_damaged_sentences_get_a_mend():
    assert len([seed for seed in range(40) if offer_for(damaged(random.Random(seed)))]) >= 8


@pytest.mark.parametrize(
    "text", ["Der Zug hat angekommen.", "Ich habe nach Hause gegangen.", "Der Hund schläft gut dass mit."]
)
def test_no_other_word_and_no_mere_start_is_offered(text):
    with pytest.raises(popel.MessageError, match=r"reading stops at '[^']*'$"):
        popel.read(text)
