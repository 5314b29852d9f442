"""Seeded random messages and sequences of stream lines."""

import os
import random

SEEDS = range(int(os.environ.get("POPEL_SEEDS", 120)))

NOUNS = ["Hund.n", "Katze.n", "Kind.n", "book", "car", "woman", "Student.n", "Wasser.n", "Angestellte.n", "aeroplane"]
NAMES = ['person :name "Peter"', 'person :name "Maria"', 'place :name "Ulm"', 'place :name "Schweiz"']
PRONOUNS = ["i", "you", "he", "she", "it", "we", "they", "this", "someone", "something", "unknown"]
VERBS = ["sehen.v", "helfen.v", "anrufen.v", "warten.v", "freuen.v", "regnen.v", "sein.v", "fahren.v", "versuchen.v"]
EVENTS = [*VERBS, *VERBS, "object-transfer", "motion", "arrival", "purchase"]
QUALITIES = ["small", "alt.a", "red", "heute.adv", "gern.adv", "sehr.adv"]
THING_ATTRIBUTES = [
    *(":det definite", ":det definite", ":det this", ":det no", ":det all", ":number plural", ":quant 3"),
    *(":topic +", ':ref "a"', ':ref "b"', ":elide +"),
]
EVENT_ATTRIBUTES = [
    *(":tense perfect", ":tense past", ":tense future", ":polarity -", ":mode question", ':modal "können"'),
    *(":voice passive", ":voice active", ":mood irrealis", ":mode imperative", ":form infinitive", ":extrapose +"),
]
THING_ROLES = [
    "agent",
    "agent",
    "object",
    "object",
    "receiver",
    "instrument",
    "destination",
    "location.auf",
    "time.nach",
]
CLAUSE_ROLES = ["content", "cause", "purpose", "time.nach", "condition", "object"]


class Writer:
    """Writes units with fresh variables, and remembers them for later lines."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.things, self.events, self.variables = [], [], []

    def _variable(self, kind):
        name = f"v{len(self.variables)}"
        self.variables.append(name)
        kind.append(name)
        return name

    def _some(self, options, chance):
        by_key = {option.split()[0]: option for option in options if self.random.random() < chance}
        return " ".join(by_key.values())

    def quality(self):
        return f"({self._variable([])} / {self.random.choice(QUALITIES)})"

    def thing(self, depth=0, may_repeat=True):
        roll = self.random.random()
        if roll < 0.15 and self.things and may_repeat:
            return self.random.choice(self.things)
        name = self._variable(self.things)
        if roll < 0.35:
            return f"({name} / {self.random.choice(PRONOUNS)})"
        if roll < 0.5:
            return f"({name} / {self.random.choice(NAMES)})"
        if roll < 0.56 and depth < 2:
            kind = self.random.choice(["and", "or", "neither"])
            return f"({name} / {kind} :op1 {self.thing(depth + 1, False)} :op2 {self.thing(depth + 1, False)})"
        more = self.on_thing(depth + 1) if depth < 2 and self.random.random() < 0.35 else ""
        return f"({name} / {self.random.choice(NOUNS)} {self._some(THING_ATTRIBUTES, 0.08)} {more})"

    def on_thing(self, depth):
        roll = self.random.random()
        if roll < 0.5:
            return f":mod {self.quality()}"
        if roll < 0.75:
            return f":{self.random.choice(['poss', 'location'])} {self.thing(depth + 1, False)}"
        role = self.random.choice(["agent", "object", "location.in"])
        return f":{role}-of {self.event(depth + 1, without=role)}"

    def on_event(self, depth):
        roll = self.random.random()
        if roll < 0.15:
            return f":mod {self.quality()}"
        if roll < 0.3 and depth < 2:
            return f":{self.random.choice(CLAUSE_ROLES)} {self.event(depth + 1)}"
        return f":{self.random.choice(THING_ROLES)} {self.thing(depth + 1)}"

    def event(self, depth=0, without=None):
        name = self._variable(self.events)
        if depth < 2 and self.random.random() < 0.08:
            return f"({name} / and :op1 {self.event(depth + 1, without)} :op2 {self.event(depth + 1, without)})"
        roles = {}
        for _ in range(self.random.randint(0, 3)):
            known = len(self.things), len(self.events)
            role = self.on_event(depth)
            key = role.split()[0]
            if key in roles or key == f":{without}":
                del self.things[known[0] :], self.events[known[1] :]
            else:
                roles[key] = role
        attributes = self._some(EVENT_ATTRIBUTES, 0.05)
        return f"({name} / {self.random.choice(EVENTS)} {attributes} {' '.join(roles.values())})"

    def line(self):
        """An addition, an amendment or a removal. Some are refused, which is meant."""
        choice, roll = self.random.choice, self.random.random()
        if roll < 0.1 and self.variables:
            return {"op": "remove", "id": choice(self.variables)}
        if roll < 0.15:
            return {"op": "decline", "request": f"r{self.random.randint(1, 3)}"}
        if roll < 0.18 and self.variables:
            return {"op": "unset", "id": choice(self.variables), "attribute": choice(["det", "tense", "pending"])}
        if roll < 0.21 and self.variables:
            return {"op": "add", "graph": f"({choice(self.variables)} :pending {choice('+-')})"}
        if roll < 0.45 and self.events:
            graph = f"({choice(self.events)} {self.on_event(0)})"
        elif roll < 0.53 and self.events:
            graph = f"({choice(self.events)} {choice([*EVENT_ATTRIBUTES, '/ ' + choice(EVENTS)])})"
        elif roll < 0.65 and self.things:
            graph = f"({choice(self.things)} {self.on_thing(0)})"
        elif roll < 0.75 and self.things:
            graph = f"({choice(self.things)} {choice([*THING_ATTRIBUTES, '/ ' + choice(NOUNS)])})"
        else:
            graph = self.event() if self.random.random() < 0.6 else self.thing(may_repeat=False)
        return {"op": "add", "graph": graph}


def script(seed, utterances=2, completing=True):
    """Lines of several utterances. `interrupt` follows `end` in case that is refused."""
    lines = []
    for number in range(utterances):
        writer = Writer(seed * 10 + number)
        lines += [writer.line() for _ in range(writer.random.randint(1, 8))]
        if completing and writer.random.random() < 0.3:
            lines += [{"op": "complete"}, writer.line()]
        lines += [{"op": "end"}, {"op": "interrupt"}]
    return lines
