"""`popel check`: finds faults in knowledge, responses or a grammar, and runs messages against their expected texts."""

from argparse import Namespace
from pathlib import Path

from popel import KnowledgeError, MessageError
from popel.base.errors import counted, printable
from popel.cli.check_responses import check_responses, require_responses
from popel.cli.console import BAD_INPUT, complain, read_input
from popel.dialogue.utterance import whole_wording
from popel.language.folders import files
from popel.language.loading import Language
from popel.levels.assembly import Levels
from popel.normaliser.readers import spoken_resources
from popel.notation.penman import Block, blocks
from popel.review import examples
from popel.review.add_ons import review_add_ons
from popel.review.examples import Example
from popel.review.features import Usage
from popel.review.hearing import misunderstanding
from popel.review.knowledge import review
from popel.templates.variants import YAML

_DIFFERENCES = 1


def run(options: Namespace) -> int:
    responses = [*options.responses, *(path for path in options.paths if Path(path).suffix.lower() in YAML)]
    paths = [path for path in options.paths if path not in responses]
    suites = [path for path in paths if path == "-" or Path(path).is_file() or path.endswith(".penman")]
    require_responses(options, responses, [*suites, *options.file])
    folders = [*options.knowledge, *(path for path in paths if path not in suites)] or _beside(suites + responses)
    faults: list[KnowledgeError] = []
    language = Language(folders, options.grammar, faults)
    if options.feature is not None:
        print("\n".join(map(printable, Usage(language).account(options.feature))))
        return 0
    if options.source:
        print(*language.frames.sources(), *language.dominance.sources(), *language.order.sources(), sep="\n\n")
        return 0
    faults += review(language.knowledge)
    for fault in dict.fromkeys(map(str, faults)):
        complain(fault)
    if faults:
        return BAD_INPUT
    levels, suites = Levels(language), [*suites, *options.file]
    if any(language.layers("normaliser", ".spoken")[1:]):
        spoken_resources(levels)  # It raises the first fault of these files.
    if options.json:
        return check_responses(levels, responses, options)
    if folders or not responses:
        concepts, words = language.knowledge.ontology.definitions, language.lexicon.files.places
        print(f"{len(concepts)} concepts and {len(words)} words: no faults")
    status = check_responses(levels, responses, options) if responses else 0
    if responses and not suites and options.grammar is None:
        return max(status, _review_add_ons(levels, []))
    return max(status, _try_out(levels, suites, with_grammar=options.grammar is not None))


def _beside(suites: list[str]) -> list[str]:
    """A suite that lies beside its concepts needs them."""
    beside = (Path(path).parent for path in suites if path != "-")
    return [str(folder) for folder in dict.fromkeys(beside) if any(folder.glob("*.concepts"))]


def _try_out(levels: Levels, suites: list[str], with_grammar: bool) -> int:
    folders = [*levels.language.folders, *[levels.language.grammar] * with_grammar]
    suites = suites or [str(path) for folder in folders for path in files(folder, ".penman")]
    cases = [_cases(path) for path in suites]
    statuses = [_run_suite(levels, suite) for suite in cases]
    statuses.append(_review_add_ons(levels, [block for suite in cases for block in suite]))
    if with_grammar:
        statuses.append(_review_grammar(levels, [block for suite in cases for block in suite]))
    return max(statuses, default=0)


def _cases(path: str) -> list[Block]:
    text, name = read_input(path)
    cases = [block for block in blocks(text, name) if "snt" in block.metadata]
    if not cases:
        raise MessageError("file", "no message in this file has a line '# ::snt' with its expected text", name)
    return cases


def _run_suite(levels: Levels, cases: list[Block]) -> int:
    differences = [difference for block in cases if (difference := _difference(levels, block))]
    for difference in differences:
        print("\n".join(map(printable, difference)))
    print(printable(f"{cases[0].source.name}: {len(cases) - len(differences)} of {len(cases)} as expected"))
    return _DIFFERENCES if differences else 0


def _order(block: Block) -> str:
    return block.metadata.get("order", "neutral").lower()


def _difference(levels: Levels, block: Block) -> list[str]:
    wanted = block.metadata["snt"]
    heading = f"{block.source.name}, line {block.source.first_line} {block.metadata.get('id', '')}".rstrip()
    try:
        wording = whole_wording(levels, block.parse(), _order(block))
    except MessageError as error:
        got = f"error: {error}"
    else:
        got = wording.text
        if warning := misunderstanding(levels, wording):
            complain(f"warning: {heading}: {warning}")
    if " ".join(got.split()) in wanted.split(" | "):
        return []
    return [heading, f"  expected  {wanted}", f"  got       {got}"]


def _review_add_ons(levels: Levels, cases: list[Block]) -> int:
    more = (Example([[block.source.text]], options=frozenset({_order(block)})) for block in cases)
    findings, warnings, summary = review_add_ons(levels, more)
    for warning in warnings:
        complain(f"warning: {warning}")
    for line in filter(None, (*findings, summary)):
        print(line)
    return _DIFFERENCES if findings else 0


def _review_grammar(levels: Levels, cases: list[Block]) -> int:
    language = levels.language
    rules = [rule for rule in language.rules() if rule.line.path.is_relative_to(language.grammar)]
    more = (Example([[block.source.text]], options=frozenset({_order(block)})) for block in cases)
    findings = [*Usage(language).findings(), *examples.findings(rules, levels, more)]
    for finding in findings:
        print(finding)
    carried = sum(len(rule.examples) for rule in rules)
    counts = f"{len(language.signature.values)} features, {len(rules)} rules, {carried} examples"
    print(printable(f"{language.grammar}: {counts}: {counted(len(findings), 'finding')}"))
    return _DIFFERENCES if findings else 0
