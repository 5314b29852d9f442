"""Scores popel's readings against a treebank: `python -m tests.benchmarks.score_readings FILE.conllu`.

It prints figures for the two thirds that `tune_weights` uses, and for the held-out third. `treebank` has the method.
"""

import argparse
from pathlib import Path
from typing import NamedTuple

from popel import MessageError
from popel.api.generator import levels_of
from popel.api.reading import passage_of
from popel.listener.confidence import DOUBTFUL
from popel.listener.texts import TextReading
from tests.benchmarks.treebank import Agreement, Annotated, agreement, parts_of, sentences_in


class Scored(NamedTuple):
    """The result for one sentence. It has no confidence if it is refused."""

    agreement: Agreement
    confidence: float | None


def readings_of(sentence: Annotated) -> list[TextReading]:
    """Returns the readings of a sentence, the best first, or none if it is refused."""
    try:
        return passage_of(levels_of(None), sentence.text, None).readings(every=True, trimmed=False)
    except MessageError:
        return []


def agreement_of(sentence: Annotated, reading: TextReading) -> Agreement:
    return agreement(sentence, [part.wording for part in reading.parts])


def scored(sentence: Annotated) -> Scored:
    if readings := readings_of(sentence):
        return Scored(agreement_of(sentence, readings[0]), round(readings[0].confidence, 2))
    return Scored(agreement(sentence, []), None)


def share(count: int, total: int) -> str:
    return f"{count / total:.1%} ({count} of {total})" if total else "none"


def fully_right(results: list[Scored]) -> str:
    return share(len([one for one in results if one.agreement.is_full]), len(results))


def figures(results: list[Scored]) -> dict[str, str]:
    words = sum(one.agreement.words for one in results)
    read = [one for one in results if one.confidence is not None]
    return {
        "sentences read": share(len(read), len(results)),
        "right head": share(sum(one.agreement.attached for one in results), words),
        "right head and function": share(sum(one.agreement.labelled for one in results), words),
        "fully right": fully_right(results),
        "fully right, of the confident": fully_right([one for one in read if one.confidence >= DOUBTFUL]),
        "fully right, of the doubtful": fully_right([one for one in read if one.confidence < DOUBTFUL]),
    }


def parts_from(parser: argparse.ArgumentParser, path: Path) -> dict[str, list[Annotated]]:
    """Returns the parts of a treebank, or ends the program with the reason why it cannot be read."""
    try:
        return parts_of(sentences_in(path))
    except (OSError, ValueError) as error:
        parser.error(str(error))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="in the CoNLL-U format")
    parser.add_argument("--part", choices=("tuning", "held-out"), help="score this part alone")
    options = parser.parse_args()
    for part, sentences in parts_from(parser, options.file).items():
        if options.part in (None, part):
            print(part)
            for name, figure in figures([scored(sentence) for sentence in sentences]).items():
                print(f"  {name}: {figure}", flush=True)


if __name__ == "__main__":
    main()
