"""Makes a site of each slot, by what its example is and by the words around it."""

import re

from popel.listener.agreement import ANY, MASKS, UNDECLINED, cases_of
from popel.templates.adverbs import AdverbSite, role_of_an_adverb
from popel.templates.context import Context
from popel.templates.heads import PERSON, PLACE, THING
from popel.templates.labels import LabelSite, labelled_phrase
from popel.templates.names import agreement_of_a_name, name_kind_of
from popel.templates.nouns import NounSite
from popel.templates.numbers import AmountSite, Count, NumberSite, is_a_year, number_in, unit_of_an_amount
from popel.templates.parts import PartSite, whole_after
from popel.templates.qualities import QualitySite
from popel.templates.seams import SeamSite, begins_a_noun
from popel.templates.sites import Site
from popel.templates.times import TimeSite, time_parts
from popel.templates.verbs import VerbSite, verb_form_at
from popel.texts.clauses import agreement_of
from popel.texts.confidence import LIKELY, LISTED
from popel.texts.frame import QUOTES
from popel.texts.markup import Stretch
from popel.texts.phrases import NounPhrase, are_figures, is_count, is_of_a_town, phrase_around

_FURTHEST_NOUN = 8


def sites_of(context: Context) -> list[Site]:
    """In the order of the text. The slots of one noun phrase share a site."""
    sites: list[Site] = []
    taken: set[Stretch] = set()
    # From the right, since a noun takes in the slots before it.
    for stretch in reversed(context.frame.slots):
        if stretch not in taken:
            site = _site_of(context, stretch)
            if not taken.isdisjoint(site.stretches) or stretch not in site.stretches:
                site = Site(context, [stretch])
            sites.insert(0, site)
            taken.update(site.stretches)
    return sites


def _site_of(context: Context, stretch: Stretch) -> Site:
    tokens = context.frame.slots[stretch]
    if stretch in context.verbatim:
        return Site(context, [stretch])
    # The 3. of vom 3. bis 10. Mai is a day, and that of im 3. Stock is none. An amount serves for both.
    # Where Fr. is a sign for money, Fr. 20.– is a price, and Fr. 20.3. is still a Friday.
    unit = unit_of_an_amount(context, stretch.text) if stretch.kind in ("", "number") else None
    is_an_amount = re.fullmatch(r"\d+\.", stretch.text) or (unit and unit[0] and unit[1] != ".")
    if not stretch.kind and not is_an_amount and (parts := time_parts(context, tokens)):
        return TimeSite(context, stretch, parts)
    if unit:
        return AmountSite(context, stretch, *unit)
    is_a_number = number_in(context, stretch.text) is not None or are_figures(stretch.text)
    if stretch.kind in ("number", "year") or (is_a_number and not stretch.kind):
        return _number_site(context, stretch)
    begins_a_word = context.frame.whole_word(tokens).stop > tokens.stop
    if begins_a_word and begins_a_noun(context, stretch):
        return SeamSite(context, stretch)
    if begins_a_word or _is_a_title(context, tokens) or _has_its_preposition(context, stretch):
        return Site(context, [stretch])
    if described := _described_phrase(context, tokens):
        return NounSite(context, described, None)
    if site := _nominal_site(context, stretch):
        return site
    if len(tokens) == 1 and (form := verb_form_at(context, tokens.start)) is not None:
        return VerbSite(context, stretch, form)
    if role := role_of_an_adverb(context, stretch):
        return AdverbSite(context, stretch, role)
    return (QualitySite if context.analyses(tokens[-1], "quality", "participle") else Site)(context, [stretch])


def _number_site(context: Context, stretch: Stretch) -> Site:
    tokens = context.frame.slots[stretch]
    if counted := _counted_phrase(context, tokens):
        return NounSite(context, counted, None)
    whole = whole_after(context, tokens.start) if len(context.frame.whole_word(tokens)) == 1 else None
    return NumberSite(context, stretch) if whole is None else PartSite(context, stretch, whole)


def _is_a_title(context: Context, tokens: range) -> bool:
    """Whether it stands in quotation marks and has no article of its own. No case changes such a word."""
    frame = context.frame
    opening, closing = frame.before(tokens.start), frame.after(tokens[-1])
    if opening is None or closing is None or not (frame.word(opening) in QUOTES and frame.word(closing) in QUOTES):
        return False
    return not context.analyses(frame.before(opening), "det", "adjective") or context.is_noun(frame.before(opening))


def _has_its_preposition(context: Context, stretch: Stretch) -> bool:
    """As in {where:in der Küche}, whose value brings its own."""
    tokens = context.frame.slots[stretch]
    begins_with_one = any(one.marker for one in context.analyses(tokens.start, "preposition", "det"))
    return len(tokens) > 1 and begins_with_one and not context.resources.places.is_street(stretch.text)


def _counted_phrase(context: Context, tokens: range) -> NounPhrase | None:
    """The phrase of the author's noun that this number counts."""
    frame, token = context.frame, tokens.start
    if len(frame.whole_word(tokens)) > 1 or is_a_year(context, token):
        return None
    if context.is_among(frame.before(token), "labelled") and (word := context.word(token)) and word.key == "name":
        return None  # Zimmer 12 Handtücher bringen
    is_bare = bool(context.analyses(frame.before(frame.before(token)), "preposition"))
    if is_bare and context.is_among(frame.before(token), "known-by-a-number"):
        return None  # an Tisch 4 Getränke servieren
    head = _next_noun(context, token)
    if head is None or (agreement := agreement_of(context, head)) == ANY:
        return None
    example = Count(frame.word(token), number_in(context, frame.word(token)))
    agreement &= MASKS["singular" if example.takes_a_singular else "plural"]
    phrase = phrase_around(context, head, agreement) if agreement else None
    return phrase if phrase and phrase.count == token else None


def _described_phrase(context: Context, tokens: range) -> NounPhrase | None:
    """The phrase of the author's noun that this adjective stands before."""
    token = tokens[-1]
    is_rather_a_noun = context.is_noun(token) and not context.analyses(context.frame.before(tokens.start), "det")
    if is_rather_a_noun or not context.analyses(token, "adjective", "ordinal"):
        return None
    head = _next_noun(context, token)
    phrase = None if head is None else phrase_around(context, head, agreement_of(context, head))
    return phrase if phrase and token in phrase.attributes else None


def _next_noun(context: Context, token: int) -> int | None:
    """The author's next noun, unless it is a slot, a part of a longer word, or one that no number changes."""
    frame, head = context.frame, context.frame.after(token)
    for _ in range(_FURTHEST_NOUN):
        if head is None:
            break
        if context.is_noun(head) and not (is_of_a_town(context, head) and context.is_noun(frame.after(head))):
            has_both_numbers = frame.text.startswith("(", frame.tokens[head].end)  # Nachricht(en)
            is_a_part = has_both_numbers or _opens_a_pair(context, head) or frame.is_part_of_a_word(head)
            return None if is_a_part or context.slot_at(head) or context.is_among(head, "clock-word") else head
        head = frame.after(head)
    return None


def _opens_a_pair(context: Context, token: int) -> bool:
    """As Kundinnen in Kundinnen und Kunden, which has no singular with these words."""
    frame, likeness = context.frame, context.resources.likeness
    joint = frame.after(token)
    return context.is_among(joint, "joining-a-pair") and likeness.are_counterparts(
        frame.word(token), frame.word(frame.after(joint))
    )


def _nominal_site(context: Context, stretch: Stretch) -> Site | None:
    """For an example that is a noun phrase, a name or a pronoun."""
    frame, tokens = context.frame, context.frame.slots[stretch]
    if (found := _head_of(context, stretch)) is None:
        return None
    (head, agreement, name_kind), start = found, frame.whole_word(tokens).start
    phrase = phrase_around(context, head, agreement, start if head == tokens.start else None)
    if phrase.count is not None and (count := number_in(context, frame.word(phrase.count))) is not None:
        phrase.agreement = phrase.agreement & MASKS["singular" if count in (1, -1) else "plural"] or phrase.agreement
    is_bare = phrase.start == start and phrase.determiner is None and phrase.count is None
    if is_bare and _names_the_noun_before_it(context, phrase):
        labelled = labelled_phrase(context, stretch)
        return LabelSite(context, labelled, stretch) if labelled else Site(context, [stretch])
    if is_bare and agreement == ANY:
        name_kind, phrase.agreement = THING, UNDECLINED
    if phrase.count is None and any(context.analyses(token, "conjunction") for token in tokens):
        phrase.agreement = MASKS["plural"] & cases_of(phrase.agreement)
    return NounSite(context, phrase, stretch, name_kind)


def _head_of(context: Context, stretch: Stretch) -> tuple[int, int, str] | None:
    """The head token of an example, its agreement, and its kind if it is a name."""
    frame, tokens = context.frame, context.frame.slots[stretch]
    start = frame.whole_word(tokens).start
    is_bare = not context.analyses(frame.before(start), "det", "adjective", "number")
    is_a_place = is_bare and context.resources.places.is_named_place(stretch.text)
    declared = THING if stretch.kind == "name" else ""
    if kind := PLACE if is_a_place else name_kind_of(context, stretch.text) or declared:
        return tokens.start, agreement_of_a_name(context, stretch.text, kind), kind
    pronouns = [one for one in context.analyses(tokens.start, "np") if one.concept in ("i", "you", "we")]
    if pronouns and len(tokens) == 1:
        return tokens.start, pronouns[0].agreement, PERSON
    if start < tokens.start and (last_members := context.words.nouns.nouns(stretch.text.capitalize())):
        return tokens.start, last_members[0].agreement | last_members[-1].agreement, ""
    nouns = [token for token in tokens if context.is_noun(token)] or _as_an_opening_noun(context, tokens)
    # In Schwarzes Brett, the first word is an adjective.
    head = next((one for one in nouns if not (context.analyses(one, "adjective") and one + 1 in nouns)), None)
    return None if head is None else (head, agreement_of(context, head), "")


def _as_an_opening_noun(context: Context, tokens: range) -> list[int]:
    """At the start of a sentence, a word such as Suche or Morgen may be something else. The reading decides."""
    token, word = tokens.start, context.frame.word(tokens.start)
    if not context.analyses(token, "noun") or context.resources.places.is_adverb(word.lower()):
        return []
    is_unknown = all(one.penalty >= LIKELY for one in context.analyses(token))
    if is_unknown and context.finite_forms(context.frame.after(tokens[-1])):
        return [token]  # Before the verb, an unknown word is rather a name than an adverb.
    unit, is_listed = context.unit(token), any(one.penalty < LISTED for one in context.analyses(token, "noun"))
    return [token] if (str(unit.concept).endswith(".n") if unit else is_listed) else []


def _names_the_noun_before_it(context: Context, phrase: NounPhrase) -> bool:
    """As Küche in im Bereich Küche, and Weber in Anna Weber. What a measure holds is a noun of its own."""
    frame = context.frame
    previous = frame.before(phrase.start)
    if frame.word(previous) == "." and context.is_among(frame.before(previous), "forms-of-address"):
        return True
    if previous is None or not context.is_noun(previous) or phrase.attributes:
        return False
    if any("amount" in one.traits for one in context.analyses(previous)) or is_count(context, frame.before(previous)):
        return False
    is_listed = context.is_among(previous, "forms-of-address") or context.is_among(previous, "labelled")
    island, word = context.island(phrase.head), context.word(phrase.head)
    if island is None or word is None or is_listed or context.words.nouns.is_first_name(frame.word(previous)):
        return True
    is_a_part = not word.is_head or word.phrase == island.unit_at(previous)
    return is_a_part or island.units.key_of(word.phrase) == "apposition"
