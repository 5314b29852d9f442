"""The ways to say a message. The expected German is model-labelled."""

from itertools import islice

import pytest

import popel
from popel.dialogue.paraphrases import MOST_COMPETITORS
from popel.levels.conceptual.objects import ConceptualObject
from tests.support.random_input import SEEDS, Writer

PETER, MARIA = '(p / person :name "Peter")', '(m / person :name "Maria")'
WOMAN, TODAY = "(w / woman :det definite)", ":time (t / today)"
BUYING = f"(k / kaufen.v :agent {PETER} :object (c / car :mod (s / small)) {TODAY})"
GENERATOR = popel.Generator()


def ways(message, **settings):
    return list(GENERATOR.paraphrases(message, **settings))


def test_other_words_the_passive_and_another_phrase_in_front():
    assert ways(BUYING) == [
        "Peter kauft heute einen Kleinwagen.",
        "Peter kauft heute ein kleines Auto.",
        "Ein Kleinwagen wird heute von Peter gekauft.",
        "Heute kauft Peter einen Kleinwagen.",
        "Einen Kleinwagen kauft Peter heute.",
        "Ein kleines Auto wird heute von Peter gekauft.",
        "Heute kauft Peter ein kleines Auto.",
        "Ein kleines Auto kauft Peter heute.",
    ]


@pytest.mark.parametrize(
    ("message", "others"),
    [
        (f"(s / sehen.v :agent {PETER} :object {MARIA})", ["Maria wird von Peter gesehen."]),
        (f"(h / helfen.v :agent {PETER} :object {MARIA})", []),
        (f"(h / helfen.v :agent {PETER} :object {WOMAN})", ["Der Frau hilft Peter."]),
        (f"(s / sehen.v :agent (i / i) :object {MARIA})", ["Maria sehe ich."]),
        (f"(s / sehen.v :agent (e / she) :object {WOMAN})", []),
        (
            f"(g / object-transfer :agent {PETER} :receiver {WOMAN} :object (b / book))",
            ["Ein Buch wird von Peter der Frau gegeben.", "Der Frau gibt Peter ein Buch."],
        ),
        ("(w / warten.v :agent (i / i) :condition (r / regnen.v))", ["Wenn es regnet, warte ich."]),
        ("(b / beginning :agent (k / Kurs.n :det definite))", ["Der Kurs fängt an."]),
    ],
)
def test_each_keeps_the_roles(message, others):
    assert ways(message)[1:] == others


@pytest.mark.parametrize(
    "message",
    [
        "(l / lesen.v :agent (w / woman :det every) :object (b / Roman.n))",
        "(k / kommen.v :agent (n / nobody) :time (m / Montag.n))",
        f"(k / kommen.v :agent {PETER} :mod (n / nur.adv) :time (m / Montag.n))",
        f"(w / waschen.v :agent {PETER} :object (c / Wagen.n :poss p))",
        f"(b / bleiben.v :agent {PETER} :cause (l / lesen.v :agent p))",
        f'(b / besuchen.v :modal "wollen" :agent {PETER} :object {MARIA})',
        f"(h / haben.v :agent {PETER} :object (d / dog))",
        '(m / motion :agent (i / i) :destination (r / city :name "Rom") :instrument (a / aeroplane :det none))',
        "(d / dog :mod (s / small))",
    ],
    ids=["every", "nobody", "only", "his", "he", "wish", "have", "a vaguer verb", "a vaguer noun"],
)
def test_none_is_given_that_would_mean_something_else(message):
    assert ways(message) == [popel.say(message)]


def test_no_phrase_comes_to_stand_behind_a_noun_that_it_could_belong_to():
    message = f"(s / sehen.v :agent {WOMAN} :object (d / dog :det definite) :instrument (f / Fernglas.n) {TODAY})"
    found = ways(message)
    assert "Den Hund sieht die Frau heute mit einem Fernglas." in found
    assert not [text for text in found if "Hund mit" in text or "Frau mit" in text]


@pytest.mark.parametrize("subject", ["(i / i :elide +)", "(g / Gemeinde.n :det none)"])
def test_a_headline_keeps_its_order(subject):
    assert len(ways(f"(p / prüfen.v :agent {subject} :object (a / Antrag.n :det definite) {TODAY})")) == 1


def test_a_phrase_that_stands_behind_a_noun_stays_there():
    message = "(k / kaufen.v :agent (i / i) :object (b / book) :location (s / Stadt.n :det definite))"
    assert ways(message, order="arrival") == ["Ich kaufe ein Buch in der Stadt."]
    assert "In der Stadt kaufe ich ein Buch." in ways(message)


def test_what_the_message_decides_is_kept():
    assert not [text for text in ways(BUYING.replace("kaufen.v", "kaufen.v :voice active")) if "gekauft" in text]
    assert {text.split()[0] for text in ways(BUYING.replace("today", "today :topic +"))} == {"Heute"}


def test_a_template_has_only_its_own_words():
    message = popel.Template("Peter kauft heute {x:eine Lampe}.").message(x="ein Stuhl")
    assert ways(message) == [popel.Dialogue().say(message, seed=3)] == ["Peter kauft heute einen Stuhl."]


def test_a_synonym_is_a_paraphrase_but_a_word_that_a_later_folder_overrides_is_none(tmp_path):
    (tmp_path / "a.concepts").write_text(
        "concept sofa: artefact\n  say Sofa.n or Couch.n\nconcept car\n  say Wagen.n\n"
    )
    generator = popel.Generator(tmp_path)
    assert list(generator.paraphrases("(s / sofa :mod (n / new))")) == ["Ein neues Sofa.", "Eine neue Couch."]
    assert list(generator.paraphrases("(c / car)")) == ["Ein Wagen."]


def test_they_come_lazily_and_a_bad_message_is_refused_at_once(monkeypatch):
    with pytest.raises(popel.MessageError, match="unknown concept"):
        GENERATOR.paraphrases("(x / nonsense)")
    act, acts = ConceptualObject.act, []
    monkeypatch.setattr(ConceptualObject, "act", lambda self, post: (acts.append(self.name), act(self, post))[1])
    list(islice(GENERATOR.paraphrases(BUYING), 2))
    assert acts.count("k") == 2


def test_their_number_is_bounded():
    sentences = " ".join(
        f":op{n} (k{n} / kaufen.v :agent (w{n} / woman) :object (c{n} / car :mod (s{n} / small)))" for n in range(1, 20)
    )
    assert len(set(ways(f"(x / sentences {sentences})"))) == MOST_COMPETITORS


def test_a_seed_picks_one_and_always_the_same():
    picks = [popel.say(BUYING, seed=seed) for seed in range(60)]
    assert set(picks) == set(ways(BUYING))
    assert picks == [popel.Dialogue().say(BUYING, seed=seed) for seed in range(60)]
    assert picks == [popel.Dialogue().render(BUYING, seed=seed).spoken for seed in range(60)]
    with pytest.raises(popel.MessageError, match="'seed' is a whole number"):
        popel.say(BUYING, seed="1")


def test_a_dialogue_remembers_the_paraphrase_that_it_has_said():
    known = BUYING.replace("c / car", 'c / car :ref "c"').replace(PETER, MARIA)
    for seed in range(12):
        dialogue = popel.Dialogue(polite=True)
        pronoun = "es" if "Auto" in dialogue.say(known, seed=seed) else "ihn"
        assert dialogue.say('(s / sehen.v :agent (y / you) :object (c / car :ref "c"))') == f"Sie sehen {pronoun}."


def test_an_answer_to_a_request_is_part_of_what_is_varied():
    dialogue = popel.Dialogue(on_request=lambda request: "(b / Roman.n)")
    texts = {dialogue.say(f"(p2 / purchase :agent {PETER})", seed=seed) for seed in range(20)}
    assert texts == {"Peter kauft einen Roman.", "Ein Roman wird von Peter gekauft.", "Einen Roman kauft Peter."}


@pytest.mark.parametrize("order", ["neutral", "arrival"])
def test_any_message_has_the_usual_wording_first_and_no_text_twice(order):
    varied = 0
    for seed in range(len(SEEDS) * 4):
        message = Writer(seed).event()
        try:
            usual = GENERATOR.say(message, order)
        except popel.MessageError as error:
            with pytest.raises(popel.MessageError) as raised:
                GENERATOR.paraphrases(message, order)
            assert str(raised.value) == str(error)
            continue
        found = ways(message, order=order)
        assert found[0] == usual and len(set(found)) == len(found), seed
        assert popel.Dialogue().say(message, order, seed=seed) in [*found, popel.Dialogue().say(message, order)], seed
        varied += len(found) > 1
    assert varied > len(SEEDS) // 10


def test_the_listener_gives_each_the_roles_of_the_message():
    people = [PETER, MARIA, WOMAN, "(d / doctor :det definite)", "(c / child :det definite)", "(i / i)", "(e / she)"]
    pairs = [(one, other) for one in people for other in people if one != other]
    checked = 0
    for number, (agent, patient) in enumerate(pairs):
        verb = ("rufen.v", "helfen.v", "besuchen.v")[number % 3]
        message = f"(v / {verb} :agent {agent} :object {patient} {TODAY})"
        usual, *others = ways(message)
        for text in others:
            reading = popel.read(text).replace(":voice passive", "").replace(":topic +", "")
            assert popel.say(reading).lower() == usual.lower(), text
            checked += 1
    assert checked > len(pairs)
