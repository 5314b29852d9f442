"""The listener's penalties and thresholds. knowledge/listener/weights.txt has the value of each, and its reason.

`WEIGHTS` is read when this module is first imported. Other values need a new process, because the analyses of words
are cached with their penalties.
"""

import math
from difflib import get_close_matches
from pathlib import Path

import attrs

from popel.base.errors import KnowledgeError, quoted
from popel.base.textfiles import FileLine, statements
from popel.listener.data import FOLDER


@attrs.frozen(kw_only=True, eq=False, repr=False)
class Weights:
    """One number for each line of weights.txt, in the same groups."""

    # Words in general
    guessed: float
    well_known: float
    word_beam: float
    mixed_case_name: float
    added_capital: float
    doubtful_noun_of_a_known_word: float
    clipped_verb: float
    respelling: float
    function_word_as_adjective: float
    function_word_as_verb: float
    formula_as_verb: float
    negation_as_adverb: float
    capital_adjective: float
    place_adjective: float
    noun_as_place_adjective: float
    grammatical_word_as_noun: float
    sure_noun: float
    noun_as_adjective: float
    noun_as_verb: float
    noun_as_rare_command: float
    spaced_compound: float
    listed_compound_apart: float
    compound_apart: float
    compound_without_an_article: float
    member_as_a_word: float
    quoted_word: float
    quotation_allowance: float
    shortest_quotation: float
    opening_quoted_word: float
    opaque_as_label: float
    opaque_as_adjective: float
    opaque_as_noun: float

    # Names
    listed_name_also_noun: float
    listed_name: float
    opened_place: float
    person_name_word: float
    person_name_with_other_word: float
    person_name_loose: float
    name_part_listed: float
    known_other_word: float
    name_part_other_word: float
    name_part_noun: float
    name_part_doubtful_noun: float
    name_part_unknown_loose: float
    unknown_words_loose: float
    name_part_unknown: float
    name_after_article: float
    plain_name_after_article: float
    place_after_article: float
    listed_name_genitive: float
    unlisted_name_genitive: float
    name_genitive_after_article: float

    # Nouns
    noun_rather_a_form: float
    infinitive_as_noun: float
    unlisted_infinitive_as_noun: float
    unlisted_adjectival_noun: float
    plural_only_noun: float
    unknown_noun: float
    compound_noun: float
    shortest_safe_head: float
    doubtful_noun: float
    convincing_head: float
    likely_noun: float
    missing_head_letter: float
    form_of_another_noun: float
    noun_beam: float
    second_plural: float
    other_gender_unsure: float
    other_gender: float
    symbol_as_noun: float
    plural_noun: float
    undeclined_weak_noun: float

    # Adjectives and adverbs
    adjective_beam: float
    adverb_of_several_words: float
    adjective_rather_a_form: float
    bare_adjective_rather_a_form: float
    compared_adjective: float
    derived_adjective: float
    compound_adjective: float
    unknown_adjective: float
    listed_participle_as_adjective: float
    participle_as_adjective: float

    # Verb forms
    unknown_verb: float
    unlisted_particle_verb: float
    other_prefix_stress: float
    verb_without_entry: float
    regularised_verb: float
    unlisted_separated_particle: float
    participle_of_ge_verb: float

    # Numbers, dates and times
    number_as_code: float
    long_digits_as_code: float
    year_as_count: float
    code: float
    ordinal: float
    day_of_month: float
    clock_time: float

    # The next word
    lookahead_beam: float
    article_as_pronoun: float
    demonstrative_before_mass_noun: float
    demonstrative_before_noun: float
    function_word_as_adverb: float
    declined_adjective_as_adverb: float
    figure_before_a_noun: float
    adjective_as_noun_before_a_noun: float

    # Wrong forms and punctuation
    wrong_form: float
    other_mark_for_comma: float
    stray_mark: float
    missing_comma_loose: float
    missing_comma: float

    # Noun phrases of a clause, and its subject
    strict_mismatch: float
    argument_set_off: float
    subject_expected: float
    expletive_without_subject: float
    expletive_with_pronoun: float
    what_as_subject: float
    subject_in_wrong_case: float
    time_as_subject: float
    number_as_subject: float
    noun_as_aside: float
    noun_without_role: float
    expletive: float

    # Other noun phrases of a clause
    accusative_of_time: float
    plain_accusative_of_time: float
    accusative_of_measure: float
    object_of_outer_verb: float
    object_of_other_outer_verb: float
    listed_reflexive: float
    unlisted_reflexive: float
    reflexive_of_outer_verb: float
    reflexive_as_object: float
    time_as_object: float
    object_in_passive: float
    predicate_of_copula: float
    predicate_of_other_verb: float
    predicate_of_outer_verb: float
    person_as_predicate: float
    object_in_rarer_case: float
    bare_thing_in_rarer_case: float
    object_of_intransitive: float
    animate_receiver: float
    name_as_receiver: float
    thing_as_receiver: float
    bare_thing_as_receiver: float
    listed_receiver: float
    accusative_as_receiver: float
    missing_predicate: float
    receiver_without_object: float
    odd_receiver_without_object: float
    missing_object: float
    wh_before_subject: float
    object_before_subject: float
    opening_es_as_object: float
    plural_predicate_of_singular: float
    thing_acts_on_person: float

    # Tense, voice and chains of verbs
    reported_mood: float
    irrealis_mood: float
    perfect_with_either_auxiliary: float
    perfect_with_other_auxiliary: float
    perfect_with_wrong_auxiliary: float
    irrealis_future: float
    impossible_passive: float
    state_passive: float
    expected_bare_infinitive: float
    modal_with_inner_event: float
    unexpected_bare_infinitive: float
    coherent_infinitive: float
    modal_as_main_verb: float

    # Statements, questions and commands
    verbless_without_subject: float
    impossible_subject: float
    embedded_participle_clause: float
    subject_of_participle: float
    subject_of_bare_infinitive: float
    command: float
    command_with_full_stop: float
    plural_command: float
    command_after_opening: float
    command_after_statement: float
    clear_polite_command: float
    likely_polite_command: float
    possible_polite_command: float
    polite_command_with_please: float
    missing_subject: float
    question_with_full_stop: float
    question_without_mark: float
    statement_with_question_mark: float
    clause_as_subject: float
    impersonal_clause: float
    own_subject_after_conjunction: float
    dropped_first_person: float
    dropped_third_person: float
    dropped_other_person: float
    dropped_subject_without_mark: float

    # Phrases with a preposition, and adverbs
    second_case: float
    goal_or_time_as_object: float
    governed_object: float
    ungoverned_object: float
    phrase_as_circumstance: float
    phrase_as_time: float
    adverb_as_modifier: float
    adverb_as_time: float

    # Other parts of a clause
    second_negation: float
    negation_as_modifier: float
    role_filled_twice: float
    comparison_after_comparative: float
    comparison_as_circumstance: float
    animate_agent_of_passive: float
    thing_as_agent_of_passive: float
    listed_predicate_phrase: float
    adjective_as_predicate: float
    adverb_as_predicate: float
    participle_beside_auxiliary: float
    participle_closing_an_auxiliary: float
    quotation_of_other_verb: float
    main_clause_of_other_verb: float
    content_without_subject: float
    content_beside_object: float
    clause_as_object: float
    reflexive_object_as_attribute: float
    reflexive_as_reference: float
    adverbial_of_other_verb: float
    unmarked_extraposition: float
    explicit_object_case: float

    # Dependents of nouns and adjectives
    adverbial_clause_of_noun: float
    unlisted_object_of_adjective: float
    accusative_of_past_participle: float
    owner_phrase: float
    unlikely_owner_phrase: float
    second_object_of_noun: float
    comparison_without_comparative: float
    comparison_as_attribute: float
    comparison_as_attribute_of_quality: float
    farther_antecedent: float
    pronoun_as_antecedent: float
    no_antecedent: float

    # Accepting a reading
    penalty_limit: float
    penalty_limit_per_word: float
    foreign_words: float
    foreign_share: float
    close_words: float
    close_letters: float

    # The confidence of a reading
    telling_margin: float
    far_fetched_per_word: float
    telling_penalty_per_word: float
    sure_word: float
    doubtful_reading: float

    # The search
    further_wrong_word: float
    distant_correction: float
    least_improvement: float
    alternative_margin: float
    bad_roles: float
    bad_roles_slack: float
    notable_adjustment: float
    demotion: float
    demotion_growth: float
    demotion_spread: float
    neighbour_slack: float
    retry_per_word: float
    retry_limit: float


def load_weights(path: Path) -> Weights:
    """Reads a file of lines `name: number`. Raises `KnowledgeError` unless it gives every weight exactly once."""
    names = attrs.fields_dict(Weights)
    found: dict[str, float] = {}
    for line in statements(path):
        name, _, value = (part.strip() for part in line.text.partition(":"))
        if name not in names:
            hint = "".join(f"; did you mean '{close}'?" for close in get_close_matches(name, names, 1))
            raise line.error(f"{quoted(name)} is no weight of the listener{hint}")
        if name in found:
            raise line.error(f"the weight '{name}' is given twice")
        found[name] = _number(value, line)
    if missing := [name for name in names if name not in found]:
        raise KnowledgeError("knowledge", f"these weights are missing: {', '.join(missing)}", str(path))
    return Weights(**found)


def _number(text: str, line: FileLine) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise line.error(f"a weight is a number such as 0.5, not {quoted(text)}")
    return number


WEIGHTS = load_weights(FOLDER / "weights.txt")
