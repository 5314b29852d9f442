"""The dialogue of a run in which the levels overlap: lines enter while the objects still work on earlier ones.

The objects then offer wordings that may be half old and half new. A word may go out once nothing that is under way can
change it, which no object can know by itself. So the caller works each line through at once on objects of its own,
which take no time. This *forecast* tells whether the line is refused, and which of the offered words will stay.
"""

from attrs import evolve

from popel.dialogue.events import Event, Request
from popel.dialogue.session import Session
from popel.dialogue.utterance import Utterance
from popel.levels.letters import LINEARISATION, UTTERANCE, Flush, Wording, common_start


class Forecast(Session):
    """A session that keeps its words back, until `release` is told that the working objects have them too."""

    def _deliver(self, made: list[Request]) -> list[Event]:
        return []

    def hand_to(self, working: Utterance) -> None:
        """Send the working objects the content as it stands, and tell their linearisation where the tree begins."""
        working.send(self.standing.shown)
        outline, final = working.outline, self._is_complete
        flush = Flush(outline.root, final, self.standing.way.pins, () if final else outline.pending)
        working.scheduler.send(LINEARISATION, {UTTERANCE: flush})

    def release(self, offered: Wording) -> list[Event]:
        """Return the events for those words of an offered wording that will stay, and have not gone out yet."""
        said, coming = self._delivery.words, self.standing.wording
        ready, kept = common_start(offered.words, coming.words), common_start(said, coming.words)
        if kept == len(said):
            is_due = ready > kept
        else:
            # A repair waits until the objects have replaced all that it takes back, so that it is made in one go.
            is_due = common_start(offered.words, said) == kept and ready >= min(len(said), len(coming.words))
        if not is_due:
            return []
        return self._delivery.deliver(evolve(self.standing, wording=evolve(coming, words=coming.words[:ready])))

    def release_all(self) -> list[Event]:
        """Return the events for all words that are left, once the working objects are at rest.

        Words are left only where a template has other ones than its message.
        """
        return self._delivery.deliver(self.standing)

    def finish(self) -> list[Event]:
        """End an utterance that is complete and released, and return its `Done`."""
        return self._finish(interrupted=False)
