"""Makes a site of each slot, by what its example is and by the words around it."""

import re

from popel.listener.agreement import ANY, INDICES, MASKS
from popel.listener.analyses import VerbForm
from popel.templates.clauses import RoughClause, agreement_of
from popel.templates.context import Context
from popel.templates.frame import QUOTES
from popel.templates.heads import PERSON, PLACE, STREET, THING
from popel.templates.markup import Stretch
from popel.templates.nouns import NounSite
from popel.templates.numbers import NumberSite, is_a_year, number_in
from popel.templates.phrases import NounPhrase, is_count, phrase_around
from popel.templates.qualities import QualitySite, VerbSite
from popel.templates.sites import Site
from popel.templates.times import TimeSite, time_parts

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
    frame, tokens = context.frame, context.frame.slots[stretch]
    whole = frame.whole_word(tokens)
    if stretch in context.verbatim:
        return Site(context, [stretch])
    if not stretch.kind and (parts := time_parts(context, tokens)):
        return TimeSite(context, stretch, parts)
    is_a_number = number_in(context, stretch.text) is not None or stretch.text.isdecimal()
    if stretch.kind in ("number", "year") or (is_a_number and not stretch.kind):
        is_alone = whole == tokens and len(tokens) == 1
        is_a_label = is_a_year(context, tokens.start) or _is_a_label(context, tokens.start)
        counted = _phrase_after(context, tokens.start) if is_alone and not is_a_label else None
        return NounSite(context, counted, None) if counted else NumberSite(context, stretch)
    if whole.stop > tokens.stop or _is_quoted(context, tokens) or _begins_with_a_preposition(context, tokens):
        return Site(context, [stretch])
    if context.analyses(tokens[-1], "adjective", "ordinal") and (described := _phrase_after(context, tokens[-1])):
        if not context.is_noun(tokens[-1]) or context.analyses(frame.before(tokens.start), "det"):
            return NounSite(context, described, None)
    return _nominal_site(context, stretch) or _other_site(context, stretch)


def _is_a_label(context: Context, token: int) -> bool:
    """Whether the reading takes a number for the name of the noun before it: Zimmer 12 Handtücher bringen."""
    island = context.island(token) if context.is_noun(context.frame.before(token)) else None
    is_labelled = context.is_among(context.frame.before(token), "labelled")
    return is_labelled and island is not None and token in island.words and island.words[token].key == "name"


def _is_quoted(context: Context, tokens: range) -> bool:
    """A word in quotation marks and without an article is a title, which no case changes."""
    frame = context.frame
    opening, closing = frame.before(tokens.start), frame.after(tokens[-1])
    if opening is None or closing is None or not (frame.word(opening) in QUOTES and frame.word(closing) in QUOTES):
        return False
    return not context.analyses(frame.before(opening), "det", "adjective") or context.is_noun(frame.before(opening))


def _begins_with_a_preposition(context: Context, tokens: range) -> bool:
    is_one = any(one.marker for one in context.analyses(tokens.start, "preposition", "det"))
    return (
        len(tokens) > 1
        and is_one
        and not context.resources.places.is_street(context.frame.tokens[tokens.start].stretch.text)
    )


def _phrase_after(context: Context, token: int) -> NounPhrase | None:
    """The phrase of the author's next noun, if this number or adjective belongs to it."""
    frame, head = context.frame, context.frame.after(token)
    for _ in range(_FURTHEST_NOUN):
        is_an_adjective = context.analyses(head, "adjective") and context.is_noun(frame.after(head))
        if head is None or (
            context.is_noun(head)
            and not (is_an_adjective and not context.analyses(head, "measure") and _is_invariable(context, head))
        ):
            break
        head = frame.after(head)
    if head is None or not context.is_noun(head) or context.is_among(head, "uncounted") or context.slot_at(head):
        return None
    if len(frame.whole_word(range(head, head + 1))) > 1:
        return None
    agreement = agreement_of(context, head)
    if is_count(context, token):
        number = "singular" if number_in(context, frame.word(token)) in (1, -1) else "plural"
        if agreement == ANY or not (agreement := agreement & MASKS[number]):
            return None
    phrase = phrase_around(context, head, agreement)
    return phrase if token == phrase.count or token in phrase.attributes else None


def _is_invariable(context: Context, token: int) -> bool:
    """As Berliner in drei Berliner Kunden, which is no noun of its own there."""
    return not any(
        one.penalty == 0 and one.agreement & MASKS["plural"] for one in context.analyses(token, "noun")
    ) or context.resources.places.is_named_place(context.frame.word(token)[:-2])


def _nominal_site(context: Context, stretch: Stretch) -> Site | None:
    """For an example that is a noun phrase, a name or a pronoun."""
    frame, tokens = context.frame, context.frame.slots[stretch]
    start = frame.whole_word(tokens).start
    is_bare = not context.analyses(frame.before(start), "det", "adjective", "number")
    is_a_place = is_bare and context.resources.places.is_named_place(stretch.text)
    if name_kind := PLACE if is_a_place else name_kind_of(context, stretch.text, stretch.kind == "name"):
        head, agreement = tokens.start, agreement_of_a_name(context, stretch.text, name_kind)
    elif pronouns := _personal_pronouns(context, tokens):
        head, agreement, name_kind = tokens.start, pronouns, PERSON
    elif start < tokens.start and (found := context.words.nouns.nouns(stretch.text.capitalize())):
        head, agreement = tokens.start, found[0].agreement | found[-1].agreement
    elif (noun := _head_of(context, tokens)) is not None:
        head, agreement = noun, agreement_of(context, noun)
    else:
        return None
    phrase = phrase_around(context, head, agreement, start if head == tokens.start else None)
    if phrase.count is not None and (count := number_in(context, frame.word(phrase.count))) is not None:
        phrase.agreement = phrase.agreement & MASKS["singular" if count in (1, -1) else "plural"] or phrase.agreement
    is_bare = phrase.start == start and phrase.determiner is None
    if is_bare and _is_the_name_of_a_noun(context, phrase):
        return Site(context, [stretch])
    if is_bare and agreement == ANY and phrase.count is None:
        name_kind, phrase.agreement = THING, MASKS["singular"] & ~MASKS["genitive"]
    if any(context.analyses(token, "conjunction") for token in tokens) and phrase.count is None:
        phrase.agreement = MASKS["plural"] & sum({MASKS[case] for case in _CASES if phrase.agreement & MASKS[case]})
    return NounSite(context, phrase, stretch, name_kind)


_CASES = ("nominative", "accusative", "dative", "genitive")


def _personal_pronouns(context: Context, tokens: range) -> int:
    found = [one for one in context.analyses(tokens.start, "np") if one.concept in ("i", "you", "we")]
    return found[0].agreement if found and len(tokens) == 1 else 0


def _head_of(context: Context, tokens: range) -> int | None:
    """The first noun of an example that is not an adjective before another: Schwarzes Brett."""
    nouns = [
        token for token in tokens if context.is_noun(token) or context.words.nouns.nouns(context.frame.word(token))
    ]
    nouns = [token for token in nouns if context.is_noun(token) or not context.analyses(token, "det", "np", "number")]
    if len(tokens) == 1 and nouns and not context.is_noun(nouns[0]):
        # At the start of a sentence: Morgen, Löschen
        island = context.island(nouns[0])
        unit = island.units.units.get(island.unit_at(nouns[0])) if island else None
        is_listed = any(one.penalty < 0.5 for one in context.analyses(nouns[0], "noun"))
        is_an_adverb = context.resources.places.is_adverb(context.frame.word(nouns[0]).lower())
        return nouns[0] if not is_an_adverb and (str(unit.concept).endswith(".n") if unit else is_listed) else None
    return next((one for one in nouns if not (context.analyses(one, "adjective") and one + 1 in nouns)), None)


def _is_the_name_of_a_noun(context: Context, phrase: NounPhrase) -> bool:
    """As Küche in im Bereich Küche, and Weber in Anna Weber. What a measure holds is a noun of its own."""
    frame = context.frame
    previous = frame.before(phrase.start)
    if frame.word(previous) == "." and context.is_among(frame.before(previous), "forms-of-address"):
        return True
    if not context.is_noun(previous) or phrase.count is not None or phrase.attributes:
        return False
    if any("amount" in one.traits for one in context.analyses(previous)) or is_count(context, frame.before(previous)):
        return False
    island = context.island(phrase.head)
    word = island.words.get(phrase.head) if island else None
    is_a_title = context.is_among(previous, "forms-of-address") or context.words.nouns.is_first_name(
        frame.word(previous)
    )
    if island is None or word is None or is_a_title or context.is_among(previous, "labelled"):
        return True
    return (
        not word.is_head
        or word.phrase == island.unit_at(previous or 0)
        or island.units.key_of(word.phrase) == "apposition"
    )


def name_kind_of(context: Context, text: str, is_a_name: bool = False) -> str:
    """`person`, `place` or `street` for a name of such a kind. Any other is a `thing` if it is known to be a name."""
    places, words = context.resources.places, text.split()
    if places.is_street(text):
        return STREET
    kinds = (context.resources.noun_values.kind_of_name(form) for form in (words, [*words[:-1], words[-1][:-1] or "-"]))
    own, genitive = kinds
    is_a_genitive = text.endswith("s") and not context.words.nouns.is_mostly_common(text)
    if len(words) > 2 and context.words.nouns.is_first_name(words[0]) and not own:
        return PERSON
    return own or (genitive if is_a_genitive else None) or (THING if is_a_name else "")


def agreement_of_a_name(context: Context, text: str, kind: str) -> int:
    """The cases and genders that a name may have."""
    knowledge, nouns = context.resources.knowledge, context.words.nouns
    is_a_genitive = text.endswith("s") and not context.resources.noun_values.kind_of_name(text.split())
    is_a_genitive = is_a_genitive and kind in (PERSON, PLACE)
    first = text.split()[0]
    lemma = re.sub("^Herrn ", "Herr ", text[:-1] if is_a_genitive else text)
    features = knowledge.name(lemma, kind if kind in (PERSON, STREET) else "", None).features
    index = "plural" if features.get("plural-only") else features.at("lexical.gender")
    usual = MASKS["masculine"] | MASKS["feminine"] if kind == PERSON else MASKS["neuter"] if kind == PLACE else ANY
    agreement = MASKS[index] if index in INDICES else usual
    if is_a_genitive:
        return agreement & MASKS["genitive"]
    titles = [one.agreement for one in nouns.nouns(first) if "title" in one.traits and first != text]
    has_an_article = features.get("article") or kind == STREET
    return agreement & (titles[0] if titles else ANY) & (ANY if has_an_article else ~MASKS["genitive"]) or agreement


def _other_site(context: Context, stretch: Stretch) -> Site:
    tokens = context.frame.slots[stretch]
    if len(tokens) == 1 and (form := _verb_form(context, tokens.start)) is not None:
        return VerbSite(context, stretch, form)
    return (
        QualitySite(context, [stretch])
        if context.analyses(tokens[-1], "quality", "participle")
        else Site(context, [stretch])
    )


def _verb_form(context: Context, token: int) -> VerbForm | None:
    """The form that an example has as a verb. A participle counts as an adjective."""
    island = context.island(token)
    word = island.words.get(token) if island else None
    if word is not None:
        is_finite, is_a_verb = word.verb in ("finite", "imperative"), bool(word.verb)
        is_a_command = word.verb == "imperative"
    else:
        clause = RoughClause(context, token)
        is_finite, is_a_verb, is_a_command = (
            clause.verb == token,
            not context.analyses(token, "quality"),
            clause.is_command,
        )
    if is_finite:
        forms = [form for one in context.analyses(token, "finite") for form in one.verbs]
        return min(
            forms,
            key=lambda one: ((one.inflection == "imperative") != is_a_command, one.mood != "indicative"),
            default=None,
        )
    others = (form for one in context.analyses(token, "infinitive", "zu-verb") for form in one.verbs)
    return next(others, None) if is_a_verb and not context.analyses(token, "participle") else None
