"""popel schema"""

import json
from argparse import Namespace

from popel import Generator


def run(options: Namespace) -> int:
    print(json.dumps(Generator(*options.knowledge).schema(), indent=1, ensure_ascii=False))
    return 0
