"""`popel schema` prints the JSON Schema of a message."""

import json
from argparse import Namespace

from popel.cli.console import load_generator


def run(options: Namespace) -> int:
    print(json.dumps(load_generator(options).schema(flat=options.flat), indent=1, ensure_ascii=False))
    return 0
