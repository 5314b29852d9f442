"""The guard on its own: each kind of harm is refused, whoever proposes it."""

import datetime

import pytest

import popel
from popel.api.generator import levels_of
from popel.templates.nouns import NounSite
from popel.templates.resources import resources_of
from popel.templates.sites import SiteProposal
from tests.support.listening import Listener

GUARD = resources_of(levels_of(None)).guard


@pytest.mark.parametrize(
    ("written", "proposed"),
    [
        ("Die alte Rollläden ist an.", "Die alten Rollläden sind an."),
        ("in der Bad", "im Bad"),
        ("keine ein Antibiotikum", "kein Antibiotikum"),
        ("Nimm 1 Tabletten.", "Nimm eine Tablette."),
        ("1200 Treffer für 2.5 Euro", "1.200 Treffer für 2,50 Euro"),
        ("noch 0 Termine frei", "keine Termine mehr frei"),
        ("alle 1 Tage", "jeden Tag"),
        ("der Akku der Sonos", "der Akku von Sonos"),
    ],
)
def test_forms_articles_and_idioms_pass(written, proposed):
    assert GUARD.allows(written, proposed)


@pytest.mark.parametrize(
    ("written", "proposed"),
    [
        ("Nimm 1 bis 2 Tabletten.", "Nimm zwei bis vier Tabletten."),
        ("um 9:15 Uhr", "um 15:00 Uhr"),
        ("keine ein Antibiotikum", "ein Antibiotikum"),
        ("Nimm ein Antibiotikum.", "Nimm kein Antibiotikum."),
        ("Nimm es nicht.", "Nimm es."),
        ("Deine PIN lautet 0815.", "Deine PIN lautet 815."),
        ("in der Goethestraße 7", "in 7"),
        ("Nimm 1 Tablette.", "Nimm Tablette."),
        ("Nimm die Tablette.", "Nimm 1 Tablette."),
        ("Nimm 0 Tabletten.", "Nimm Tabletten."),
        ("Es sind -5 Grad.", "Es sind 5 Grad."),
        ("Es sind 2,5 Liter.", "Es sind 25 Liter."),
        ("Es sind 1.250 Liter.", "Es sind 1,25 Liter."),
        ("auf die Mülltonne", "in die Mülltonne"),
        ("Anna ruft Ben.", "Ben ruft Anna."),
        ("dein Paket", "mein Paket"),
        ("dein Paket", "das Paket"),
        ("Sie kommt zu dir.", "Sie kommt zu mir."),
        ("Der Zug ist da.", "Der Zug war da."),
        ("der große Betrag", "der größte Betrag"),
        ("Die <b>Tür</b> ist zu.", "Die Tür ist zu."),
        ("Kommst du?", "Kommst du."),
        ("Es ist da.", "Es ist das."),
    ],
)
def test_a_changed_fact_is_refused(written, proposed):
    assert not GUARD.allows(written, proposed)


def test_a_preposition_changes_between_places_alone():
    assert GUARD.allows("in der Balkon", "auf dem Balkon", "Küche", ["Balkon"])
    assert not GUARD.allows("in der Tisch", "auf dem Tisch", "Küche", ["Tisch"])
    assert not GUARD.allows("in der Balkon", "auf dem Balkon", "Tasche", ["Balkon"])
    assert not GUARD.allows("in der Balkon", "unter dem Balkon", "Küche", ["Balkon"])


def test_agreement_and_address_change_nothing_else():
    assert GUARD.allows_agreement("Soll ich sie, die klemmt, holen?", "Soll ich ihn, der klemmt, holen?")
    assert not GUARD.allows_agreement("die Tür, die klemmt", "die Tür, klemmt")
    assert GUARD.allows_address("Gib deine PIN ein.", "Geben Sie Ihre PIN ein.")
    assert not GUARD.allows_address("Gib deine PIN ein.", "Geben Sie meine PIN ein.")


def test_a_time_shows_its_own_figures_and_its_minutes():
    assert GUARD.shows(datetime.time(9, 15), "9:15 Uhr")
    assert not GUARD.shows(datetime.time(9, 15), "9 Uhr")
    assert not GUARD.shows(datetime.date(2027, 3, 7), "8. März")


def test_every_way_out_falls_back_on_the_bare_value(monkeypatch):
    def without_the_negation(site, values, article):
        yield SiteProposal(site.plain(values) | site.frame.dropping(site.phrase.determiner), "neuter")

    monkeypatch.setattr(NounSite, "proposals", without_the_negation)
    template, wanted = popel.Template("Nimm heute bitte kein {x:Mittel}."), "Nimm heute bitte kein Aspirin."
    filled, dialogue, listener = template.realise(x="Aspirin"), popel.Dialogue(), Listener()
    assert (filled.text, filled.warnings[-1].code) == (wanted, "left-as-it-is")
    listener.take(dialogue.fill(template) + dialogue.fill(x="Aspirin") + dialogue.end())
    rendering = popel.render(template.message(x="Aspirin"))
    assert listener.done[0].text == rendering.text == rendering.spoken == wanted


def test_a_noun_changes_its_sex_only_for_a_person_and_only_to_its_counterpart():
    assert GUARD.allows_agreement("Anna ist der Arzt.", "Anna ist die Ärztin.", are_people=True)
    assert not GUARD.allows_agreement("Anna ist der Arzt.", "Anna ist die Ärztin.")
    assert not GUARD.allows_agreement("Anna ist der Arzt.", "Anna ist die Pflegerin.", are_people=True)


@pytest.mark.parametrize(
    ("proposed", "is_allowed"),
    [
        ("2 Heizungssensoren fehlen nicht.", True),
        ("2 Heizungs-Sensoren fehlen nicht.", True),
        ("2 Heizungsraumsensoren fehlen nicht.", False),
        ("2 Heizsensoren fehlen nicht.", False),
        ("3 Heizungssensoren fehlen nicht.", False),
        ("2 Heizungssensoren fehlen.", False),
    ],
)
def test_a_compound_changes_only_at_its_seam(proposed, is_allowed):
    assert GUARD.allows("2 Heizungsensoren fehlen nicht.", proposed, "Küchen", ["Heizung"]) is is_allowed


def test_a_goal_in_time_keeps_its_preposition():
    assert GUARD.allows("Ich komme am morgen.", "Ich komme morgen.", "8. Mai", ["morgen"])
    assert not GUARD.allows("Verschieb es auf den morgen.", "Verschieb es morgen.", "8. Mai", ["morgen"])
