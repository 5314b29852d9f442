"""Words become a message and the message words again, with add, revoke and commit. Needs the extra retico."""

import itertools
import threading

import retico_core
from retico_core import UpdateMessage, UpdateType
from retico_core.debug import CallbackModule
from retico_core.text import TextIU

from popel.adapters.retico import GeneratorModule, ListenerModule


class Keyboard(retico_core.AbstractTriggerModule):
    """Stands for a recogniser."""

    name = description = staticmethod(lambda: "keyboard")
    output_iu = staticmethod(lambda: TextIU)

    def type(self, text: str) -> None:
        words = []
        for word in text.split():
            words.append(self.create_iu())
            words[-1].text = word
            self.append(UpdateMessage.from_iu(words[-1], UpdateType.ADD))
        for word in words:
            self.append(UpdateMessage.from_iu(word, UpdateType.COMMIT))


def main() -> None:
    finished = threading.Event()

    def show(message: UpdateMessage) -> None:
        updates = list(message)
        print(", ".join(f"{kind.value} {word.text}" for word, kind in updates))
        if updates[-1][1] == UpdateType.COMMIT:
            finished.set()

    modules = [Keyboard(), ListenerModule(), GeneratorModule(), CallbackModule(show)]
    for module, following in itertools.pairwise(modules):
        module.subscribe(following)
    retico_core.network.run(modules[0])
    modules[0].type("peter ruft den arzt an")
    finished.wait(30)
    retico_core.network.stop(modules[0])


if __name__ == "__main__":
    main()
