"""Follows events as a caller does."""

import popel


class Listener:
    def __init__(self):
        self.fragments = []
        self.revokes = []
        self.requests = []
        self.errors = []
        self.done = []

    def take(self, events):
        for event in events:
            match event:
                case popel.Fragment():
                    self.fragments.append(event.text)
                case popel.Revoke():
                    assert 0 <= event.keep < len(self.fragments)
                    self.revokes.append(event.keep)
                    del self.fragments[event.keep :]
                case popel.Request():
                    self.requests.append(event)
                case popel.Error():
                    self.errors.append(event)
                case popel.Done():
                    assert self.text == (event.text if event.spoken is None else event.spoken)
                    self.done.append(event)
                    self.fragments = []
        return self.text

    @property
    def text(self):
        return "".join(self.fragments)


def converse(*messages, end=True, **options):
    """Add the messages one by one; a dictionary with `op` is sent as it is."""
    dialogue, listener = popel.Dialogue(**options), Listener()
    for message in (*messages, *[{"op": "end"}] * end):
        listener.take(
            dialogue.send(message) if isinstance(message, dict) and "op" in message else dialogue.add(message)
        )
    return listener
