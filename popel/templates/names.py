"""What kind of name an example is, and which cases and genders it may have."""

from popel.listener.agreement import ANY, INDICES, MASKS
from popel.templates.context import Context
from popel.templates.heads import PERSON, PLACE, STREET


def name_kind_of(context: Context, text: str) -> str:
    """`person`, `place` or `street`, also for a genitive such as Annas. An empty text for what is no known name."""
    words, kind_of = text.split(), context.resources.noun_values.kind_of_name
    if context.resources.places.is_street(text):
        return STREET
    if own := kind_of(words):
        return own
    if len(words) > 2 and context.words.nouns.is_first_name(words[0]):
        return PERSON  # Anna und Ben, Ursula von Stein
    has_the_ending = len(words[-1]) > 2 and text.endswith(context.resources.word("genitive-ending"))
    may_be_a_genitive = has_the_ending and not context.words.nouns.is_mostly_common(text)
    return (kind_of(text[:-1].split()) if may_be_a_genitive else None) or ""


def agreement_of_a_name(context: Context, text: str, kind: str) -> int:
    """The cases and genders that a name of this kind may have, as it is written."""
    first, space, rest = text.partition(" ")
    resources = context.resources
    is_listed = resources.noun_values.kind_of_name(text.split()) or resources.places.is_named_place(text)
    is_a_genitive = kind in (PERSON, PLACE) and text.endswith(resources.word("genitive-ending")) and not is_listed
    title = next((one for one in context.words.nouns.nouns(first) if "title" in one.traits and rest), None)
    lemma = f"{str(title.concept)[:-2]}{space}{rest}" if title else text[:-1] if is_a_genitive else text
    features = resources.knowledge.name(lemma, kind if kind in (PERSON, STREET) else "", None).features
    index = "plural" if features.get("plural-only") else features.at("lexical.gender")
    usual = {PERSON: MASKS["masculine"] | MASKS["feminine"], PLACE: MASKS["neuter"]}.get(kind, ANY)
    agreement = MASKS[index] if index in INDICES else usual
    if is_a_genitive:
        return agreement & MASKS["genitive"]
    # Without an article, a name has an s in the genitive.
    cases = ANY if features.get("article") or kind == STREET else ANY & ~MASKS["genitive"]
    return agreement & cases & (title.agreement if title else ANY) or agreement
