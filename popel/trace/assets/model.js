// What the records say about any one step. A step is an index into the records.

class Trace {
  constructor(records) {
    this.records = records;
    this.last = records.length - 1;
    this.objects = new Map();
    // A turn is one input line with all that follows from it.
    this.turns = [];
    records.forEach((record, step) => this.#note(record, step));
  }

  #note(record, step) {
    const object = this.objects.get(record.object);
    if (record.event === "input") {
      this.turns.push({ first: step, last: step, line: record.line, at: record.at });
    } else if (record.event === "birth") {
      const { object: id, level, unit } = record;
      this.objects.set(id, { id, level, unit, birth: step, end: Infinity, states: [] });
    } else if (record.event === "state") {
      object.states.push({ ...record, step });
    } else if (record.event === "end") {
      object.end = step;
    } else if (record.event === "replacement") {
      const [old, successor] = [this.objects.get(record.old), this.objects.get(record.new)];
      old.successor = successor;
      successor.forerunner = old;
    }
    if (this.turns.length) this.turns.at(-1).last = step;
  }

  stateAt(object, step) {
    return object.states.findLast((state) => state.step <= step);
  }

  // Before an object has acted, it goes by the first label that it will have.
  labelAt(object, step) {
    return this.stateAt(object, step)?.label || object.states.find((state) => state.label)?.label || "";
  }

  listenerAt(step) {
    const listener = new Listener();
    for (let index = 0; index <= step; index++) listener.take(this.records[index]);
    return listener;
  }
}

// What the caller has in hand. A word is `fresh` or `revoked` until the next line arrives.
class Listener {
  words = [];
  done = null;
  earlier = [];
  errors = [];
  requests = [];
  #asked = new Map();
  #missing = new Map();

  take(record) {
    if (record.event === "input") this.#nextLine();
    else if (record.event === "output") this.#output(record.output);
    else if (record.event === "end") this.#lacks(record.object, []);
    else if (record.receiver === "caller" && record.event === "request") this.#lacks(record.sender, record.roles);
    else if (record.receiver === "caller" && record.kind === "missing") this.#lacks(record.sender, []);
  }

  #lacks(id, roles) {
    const unit = /^conceptual:(.*)#\d+$/s.exec(id)?.[1];
    if (unit !== undefined) this.#missing.set(unit, roles);
  }

  #nextLine() {
    if (this.done) this.earlier.push(this.done.text);
    this.words = this.done ? [] : this.words.filter((word) => !word.revoked).map(({ text }) => ({ text }));
    this.done = null;
    this.errors = [];
  }

  #output(event) {
    if (event.event === "fragment") {
      this.words.push({ text: event.text, fresh: true });
    } else if (event.event === "revoke") {
      for (const word of this.words.filter((word) => !word.revoked).slice(event.keep)) word.revoked = true;
    } else if (event.event === "error") {
      this.errors.push(event);
    } else if (event.event === "done") {
      this.done = event;
      this.#asked.clear();
      this.requests = [];
    } else if (event.event === "request") {
      this.#asked.set(`${event.unit} ${event.role}`, event);
    }
    // No event closes a request. It is open while the unit's object reports that role as missing.
    if (event.event === "request" || event.event === "idle") {
      this.requests = [...this.#asked.values()].filter(({ unit, role }) => this.#missing.get(unit)?.includes(role));
    }
  }
}
