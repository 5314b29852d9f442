"""popel check"""

from argparse import Namespace
from pathlib import Path

from popel import Generator, KnowledgeError, MessageError
from popel.cli.console import BAD_INPUT, complain, read_input
from popel.conceptual.review import review
from popel.errors import printable
from popel.language import Language, files
from popel.message.penman import Block, blocks

_DIFFERENCES = 1


def run(options: Namespace) -> int:
    suites = [path for path in options.paths if path == "-" or Path(path).is_file() or path.endswith(".penman")]
    folders = [*options.knowledge, *(path for path in options.paths if path not in suites)]
    if not folders:
        # A suite that lies beside its concepts needs them.
        beside = (Path(path).parent for path in suites if path != "-")
        folders = [str(folder) for folder in dict.fromkeys(beside) if any(folder.glob("*.concepts"))]
    faults: list[KnowledgeError] = []
    language = Language(folders, faults=faults)
    faults += review(language.knowledge)
    for fault in dict.fromkeys(map(str, faults)):
        complain(fault)
    if faults:
        return BAD_INPUT
    print(f"{len(language.knowledge.ontology.concepts)} concepts and {len(language.lexicon.places)} words: no faults")
    suites += options.file
    suites = suites or [str(path) for folder in language.folders for path in files(folder, ".penman")]
    generator = Generator(*folders)
    return max((_run_suite(generator, name) for name in suites), default=0)


def _run_suite(generator: Generator, path: str) -> int:
    text, name = read_input(path)
    cases = [block for block in blocks(text, name) if "snt" in block.metadata]
    if not cases:
        raise MessageError("file", "no message in this file has a line '# ::snt' with its expected text", name)
    differences = [difference for block in cases if (difference := _difference(generator, block))]
    for difference in differences:
        print("\n".join(map(printable, difference)))
    print(printable(f"{name}: {len(cases) - len(differences)} of {len(cases)} as expected"))
    return _DIFFERENCES if differences else 0


def _difference(generator: Generator, block: Block) -> list[str]:
    wanted = block.metadata["snt"]
    try:
        got = generator.say(block.parse(), block.metadata.get("order", "neutral").lower())  # type: ignore[arg-type]
    except MessageError as error:
        got = f"error: {error}"
    if " ".join(got.split()) in wanted.split(" | "):
        return []
    heading = f"{block.source.name}, line {block.source.first_line} {block.metadata.get('id', '')}".rstrip()
    return [heading, f"  expected  {wanted}", f"  got       {got}"]
