"""The values that a review tries in each slot, and how it groups and marks the results."""

import pytest

import popel
from popel.api.generator import levels_of
from popel.listener.data import rows
from popel.review.samples import SAMPLE_LISTS
from popel.review.templates import review_text
from popel.review.trials import changes_between
from popel.templates.forms import ReadTemplate


def review(text, **own):
    return review_text(levels_of(None), ReadTemplate(levels_of(None), text), own)


@pytest.mark.parametrize(
    ("template", "kind", "sentence"),
    [
        ("Die {x:Lampen} sind an.", "things", "Der Schalter ist an."),
        ("Der {x:Fernseher} ist an.", "things", "Das Gerät ist an."),
        ("Dein {x:Mietvertrag} ist da.", "documents", "Deine Datei ist da."),
        ("Ich rufe den {x:Lehrer} an.", "people", "Ich rufe den Kunden an."),
        ("Das Licht im {x:Gästezimmer} ist an.", "rooms", "Das Licht auf dem Balkon ist an."),
        ("Wir liefern nach {x:Spanien}.", "places", "Wir liefern in die Schweiz."),
        ("Biege in die {x:Hauptstraße} ein.", "streets", "Biege in den Birkenweg ein."),
        ("Ich helfe {x:Maria}.", "names", "Ich helfe Herrn Weber."),
        ("Noch {x:5} Tage", "counts", "Noch 1 Tag"),
        ("Es dauert {x:5 Minuten}.", "counts", "Es dauert 1 Minute."),
        ("Das kostet {x:3,50 Euro}.", "prices", "Das kostet 0,50 Euro."),
        ("Das kostet {x:5} €.", "prices", "Das kostet 1.250 €."),
        ("Es sind {x:20} Grad.", "temperatures", "Es sind -12 Grad."),
        ("Er fährt von Gleis {x:7}.", "numbers", "Er fährt von Gleis 104."),
        ("Bis {x:Freitag}!", "weekdays", "Bis Sonntag!"),
        ("Er kommt im {x:Mai}.", "months", "Er kommt im Dezember."),
        ("Es ist {x:14:30 Uhr}.", "times", "Es ist 9:05 Uhr."),
        ("Er kommt am {x:3. Mai}.", "dates", "Er kommt am 7. März."),
        ("Das war im Jahr {x:2020}.", "years", "Das war im Jahr 1999."),
        ("Das ist dein {x:zweiter} Versuch.", "ordinals", "Das ist dein erster Versuch."),
        ("Nimm den {x:grünen} Stift.", "adjectives", "Nimm den dunklen Stift."),
        ("Soll ich die Datei {x:öffnen}?", "verbs", "Soll ich die Datei lesen?"),
        ("Der {x:Garten}sensor ist leer.", "first-parts", "Der Heizungssensor ist leer."),
        ("Deine PIN ist {x!code:1234}.", "codes", "Deine PIN ist 0815."),
        ("Hallo {userName}!", "names", "Hallo Anna!"),
        ("Licht: {room_name}", "rooms", "Licht: Küche"),
        ("Hinweis: {x}", "texts", "Hinweis: Guten Morgen"),
    ],
)
def test_a_slot_gets_values_of_its_own_kind(template, kind, sentence):
    found = review(template)
    assert [series.kind for series in found.slots] == [kind]
    assert sentence in [trial.text for _, trial in found.trials()]
    assert found.refusals == ()


def test_every_kind_that_the_data_names_has_values():
    named = {kind for table in ("like", "beside", "named") for kind in rows(SAMPLE_LISTS, table)}
    named |= {kind for name in ("declined", "numeric", "vaguely-named") for kind in SAMPLE_LISTS[name]}
    assert named - rows(SAMPLE_LISTS, "values").keys() == set()


def test_results_that_differ_only_in_the_value_are_grouped():
    (series,) = review("Ich sehe die {x:Tür}.", x=["Lampe", "Ofen", "Heizung", "Tisch", "Kunde", "Radio"]).slots
    assert [[trial.said for trial in group] for group in series.groups] == [
        ["Lampe", "Heizung"],
        ["Ofen", "Tisch", "Kunden"],
        ["Radio"],
    ]


def test_a_value_that_changes_its_form_is_not_hidden_among_plain_results():
    (series,) = review("Ich sehe den {x:Tisch}.", x=["Ofen", "Kunde"]).slots
    assert [bool(group[0].changes) for group in series.groups] == [False, True]


def test_a_counted_noun_is_also_tried_with_one_and_an_optional_part_is_left_out():
    texts = [trial.text for _, trial in review("Ich sehe {n:zwei} {x:Tische}[ von {who:Anna}].", x=["Bett"]).trials()]
    assert {"Ich sehe zwei Betten von Anna.", "Ich sehe ein Bett von Anna.", "Ich sehe zwei Tische."} <= set(texts)


def test_a_trial_is_what_fill_gives_and_its_changes_lead_there():
    template = "Die <b>{x:Lampe}</b> in der {room:Küche} ist an. Soll ich sie ausschalten?"
    trials = [trial for _, trial in review(template).trials()]
    assert len(trials) == 9
    for trial in trials:
        assert trial.text == popel.fill(template, trial.values)
        assert trial.plain == "Die <b>{x}</b> in der {room} ist an. Soll ich sie ausschalten?".format(**trial.values)
        undone = trial.text
        for change in reversed(trial.changes):
            assert trial.text[change.start : change.end] == change.text
            undone = undone[: change.start] + change.plain + undone[change.end :]
        assert undone == trial.plain


def test_words_that_come_or_go_are_changes_too():
    (added,) = changes_between("in Schweiz", "in der Schweiz")
    (dropped,) = changes_between("am morgen", "morgen")
    assert (added.text, added.plain, dropped.text, dropped.plain) == ("der", "", "", "am")
