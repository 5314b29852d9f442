// What the records say about any one step. A step is an index into the records.

class Trace {
  constructor(records) {
    this.records = records;
    this.last = records.length - 1;
    this.objects = new Map();
    // A turn is one input line with all that follows from it.
    this.turns = [];
    // Those that a filter left out, and that write to or hear from the others.
    this.outsiders = new Map();
    // Only a trace with costs has one.
    this.summary = records.findLast((record) => record.event === "summary");
    records.forEach((record, step) => this.#note(record, step));
    for (const object of this.objects.values()) for (const work of object.works) work.last = this.#endOf(work, object);
  }

  #note(record, step) {
    const object = this.objects.get(record.object);
    if (record.event === "input") {
      this.turns.push({ first: step, last: step, line: record.line, at: record.at, arrived: record.arrived });
    } else if (record.event === "birth") {
      const { object: id, level, unit, tree } = record;
      this.objects.set(id, { id, level, unit, tree, birth: step, end: Infinity, states: [], works: [] });
    } else if (record.event === "state") {
      object.states.push({ ...record, step });
    } else if (record.event === "work") {
      object.works.push({ first: step, at: record.at, until: record.until });
    } else if (record.sender) {
      for (const id of [record.sender, record.receiver]) this.#noteOutsider(id);
    } else if (record.event === "end") {
      object.end = step;
    } else if (record.event === "replacement") {
      const [old, successor] = [this.objects.get(record.old), this.objects.get(record.new)];
      old.successor = successor;
      successor.forerunner = old;
    }
    if (this.turns.length) this.turns.at(-1).last = step;
  }

  #noteOutsider(id) {
    if (id === "caller" || this.objects.has(id)) return;
    const [, level, unit] = /^(\w+):(.*)#\d+$/s.exec(id);
    this.outsiders.set(id, { id, level, unit });
  }

  // The step of an act's last letter; or, if it sends none, the first one at which its time is up.
  #endOf({ first, until }, { id }) {
    let last = null;
    for (let step = first + 1; step <= this.last; step++) {
      const { at, sender, old } = this.records[step];
      if (at > until) return last ?? step;
      if (at === until && (last === null || sender === id || old === id)) last = step;
    }
    return last ?? this.last;
  }

  workingAt(step) {
    const works = (object) => object.works.some(({ first, last }) => first <= step && step <= last);
    return [...this.objects.values()].filter(works);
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
  closures = [];
  dropped = [];

  take(record) {
    if (record.event === "input") this.#nextLine();
    else if (record.event === "output") this.#output(record.output);
    else if (record.event === "dropped") this.dropped.push(record.text);
    else if (record.event === "reopening") this.requests.push({ ...record, id: record.request });
    else if (record.event === "closure") this.#close(record);
  }

  #close(closure) {
    this.requests = this.requests.filter(({ id }) => id !== closure.request);
    this.closures.push(closure);
  }

  #nextLine() {
    if (this.done) this.earlier.push(this.done.text);
    this.words = this.done ? [] : this.words.filter((word) => !word.revoked).map(({ text }) => ({ text }));
    this.done = null;
    [this.errors, this.closures, this.dropped] = [[], [], []];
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
    } else if (event.event === "request") {
      this.requests.push(event);
    }
  }
}
