"""popel in a Pipecat pipeline. Needs the extra `pipecat`.

- `normalising` holds the `NormaliserProcessor`, which turns a language model's figures into words.
- `processor` holds the `PopelProcessor`, which says templates and messages. `frames` has what it takes and gives.
- `turns` decides which waiting frame comes next, and `tracking` follows popel's own words until they are played.
- `placement` tells the user of a processor that stands in the wrong place.
"""

from popel.adapters.pipecat.frames import EventFrame, LineFrame, MessageFrame
from popel.adapters.pipecat.normalising import NormaliserProcessor
from popel.adapters.pipecat.processor import PopelProcessor

__all__ = ["EventFrame", "LineFrame", "MessageFrame", "NormaliserProcessor", "PopelProcessor"]
