"""Words become a message and the message words again, with add, revoke and commit. Needs the extra retico."""

import itertools
import threading

import retico_core
from retico_core import UpdateMessage, UpdateType
from retico_core.debug import CallbackModule
from retico_core.text import SpeechRecognitionIU, get_text_increment

from popel.adapters.retico import GeneratorModule, ListenerModule


class Recogniser(retico_core.AbstractTriggerModule):
    """Passes on typed hypotheses in the way of a speech recogniser: it revokes and adds words, and commits at last."""

    name = description = staticmethod(lambda: "recogniser")
    output_iu = staticmethod(lambda: SpeechRecognitionIU)

    def hear(self, hypothesis: str, is_final: bool = False) -> None:
        message, new_words = get_text_increment(self, hypothesis)
        for number, word in enumerate(new_words, 1):
            unit = self.create_iu()
            is_last = is_final and number == len(new_words)
            unit.set_asr_results([hypothesis], word, stability=0.0, confidence=1.0, final=is_last)
            self.current_output.append(unit)
            message.add_iu(unit, UpdateType.ADD)
        if is_final:
            for unit in self.current_output:
                self.commit(unit)
                message.add_iu(unit, UpdateType.COMMIT)
            self.current_output = []
        self.append(message)


def main() -> None:
    finished = threading.Event()

    def show(message: UpdateMessage) -> None:
        updates = list(message)
        print(", ".join(f"{kind.value} {word.text}" for word, kind in updates))
        if updates[-1][1] == UpdateType.COMMIT:
            finished.set()

    modules = [Recogniser(), ListenerModule(), GeneratorModule(), CallbackModule(show)]
    for module, following in itertools.pairwise(modules):
        module.subscribe(following)
    retico_core.network.run(modules[0])
    modules[0].hear("peter")
    modules[0].hear("peter ruft den")
    modules[0].hear("peter ruft den arzt an", is_final=True)
    finished.wait(30)
    retico_core.network.stop(modules[0])


if __name__ == "__main__":
    main()
