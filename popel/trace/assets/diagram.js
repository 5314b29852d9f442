// Draws the lanes, lifelines and arrows. Only the stretch around the window is drawn, so a long trace stays quick.

const CHARACTER_WIDTH = 6;
const SCROLL_BAR = 18;
// From the centre of a circle: a tick, a cross, a dash and an arrowhead.
const REQUEST_SIGNS = {
  answered: "m-3 0l2 2.5l4 -5",
  declined: "m-2.5 -2.5l5 5m0 -5l-5 5",
  lapsed: "m-3 0h6",
  reopened: "m-3 1.5l3 -4l3 4",
};

class Diagram {
  #scroller = byId("diagram");
  #drawn = [0, 0];
  #rowButtons = [];
  #cells = [];
  #step = -1;
  #selected = null;
  #followed;

  constructor({ onStep, onSelect }) {
    this.onSelect = onSelect;
    this.zoom = 1;
    this.#scroller.addEventListener("scroll", () => this.#cover());
    new ResizeObserver(() => this.trace && this.redraw()).observe(this.#scroller);
    byId("plot").addEventListener("click", (event) => {
      const { object, step } = event.target.closest("[data-object], [data-step]")?.dataset ?? {};
      if (object) onSelect(this.trace.objects.get(object));
      else if (step) onStep(Number(step));
      else onStep(this.layout.stepAt(event.clientX - byId("plot").getBoundingClientRect().left));
    });
  }

  get #room() {
    return Math.max(100, this.#scroller.clientWidth - byId("names").offsetWidth);
  }

  load(trace) {
    this.trace = trace;
    this.#step = -1;
    this.#selected = null;
    // What had been said at the end of each turn.
    const listener = new Listener();
    this.said = trace.turns.map(({ first, last }) => {
      for (let step = first; step <= last; step++) listener.take(trace.records[step]);
      return listener.words.filter((word) => word.fresh || word.revoked);
    });
    this.redraw();
  }

  redraw() {
    const headroom = this.#scroller.offsetHeight - byId("outputs").offsetHeight - SCROLL_BAR;
    this.layout = new Layout(this.trace, this.#room, headroom, this.zoom);
    const { width, height } = this.layout;
    placed(byId("plot"), { width });
    filled(byId("drawing"), { width, height }, []);
    this.#drawNames();
    this.#drawn = [0, 0];
    this.show(this.#step, this.#selected);
  }

  show(step, selected) {
    [this.#step, this.#selected] = [step, selected];
    const x = this.layout.x[step] ?? 0;
    const left = this.#scroller.scrollLeft;
    if (x < left + 20 || x > left + this.#room - 20) this.#scroller.scrollLeft = x - this.#room / 2;
    this.#follow(this.trace.records[step]);
    this.#cover();
    this.#mark();
  }

  // Where the lanes are higher than the window, keeps the acting object in view.
  #follow(record) {
    if (record === this.#followed) return;
    this.#followed = record;
    const y = this.layout.y.get(record?.object ?? record?.new ?? record?.receiver);
    const { scrollTop, clientHeight } = this.#scroller;
    if (y < scrollTop + 20 || y > scrollTop + clientHeight - 60) this.#scroller.scrollTop = y - clientHeight / 2;
  }

  #drawNames() {
    const { rowHeight } = this.layout;
    const focused = this.#rowButtons.findIndex(([, element]) => element === document.activeElement);
    this.#rowButtons = [];
    const lanes = this.layout.lanes.map(({ level, rows, top, height }) => {
      const buttons = rows.map((row) => {
        const place = { top: row.y - top - rowHeight / 2, height: rowHeight - 1 };
        if (row.outside) return placed(html("small", { class: "row outside" }, "not shown"), place);
        const element = button({ class: "row" }, () => this.onSelect(this.#occupant(row)));
        this.#rowButtons.push([row, element]);
        return placed(element, place);
      });
      const heading = html("h2", {}, level, " ", html("small", {}, LEVELS[level]));
      return placed(html("div", { class: `lane ${level}` }, heading, buttons), { height });
    });
    refill(byId("lanes"), lanes);
    this.#rowButtons[focused]?.[1].focus({ preventScroll: true });
  }

  #occupant(row) {
    return row.objects.findLast((object) => object.birth <= this.#step) ?? row.objects[0];
  }

  #cover() {
    const [left, room] = [this.#scroller.scrollLeft, this.#room];
    if (left >= this.#drawn[0] && left + room <= this.#drawn[1]) return;
    const [from, to] = (this.#drawn = [left - room, left + 2 * room]);
    const { lanes, turns, x, y, height } = this.layout;
    const [first, last] = [this.layout.stepAt(from), Math.min(this.trace.last, this.layout.stepAt(to))];
    const near = turns.map((turn, index) => ({ ...turn, index })).filter((t) => t.right >= from && t.left <= to);
    const objects = [...this.trace.objects.values()].filter((object) => object.birth <= last && object.end >= first);
    const steps = Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
    const across = { x: from, width: to - from };
    refill(byId("marks"), [
      lanes.map((lane) => svg("rect", { class: `band ${lane.level}`, ...across, y: lane.top, height: lane.height })),
      near.map((turn) => svg("path", { class: "turn", d: `M${turn.left} 0V${height}` })),
      svg("path", { class: "life caller", d: `M${from} ${y.get("caller")}H${to}` }),
      lanes.flatMap(({ level, rows }) =>
        rows.map((row) => row.outside && svg("path", { class: `life outside ${level}`, d: `M${from} ${row.y}H${to}` })),
      ),
      objects.map((object) => this.#lifeline(object)),
      steps.map((step) => this.#symbol(step)),
      objects.map((object) => this.#labels(object)),
    ]);
    const cell = (turn, attributes, children) =>
      placed(html("div", attributes, children), { left: turn.left, width: turn.right - turn.left });
    const timed = turns.at(-1)?.at > 0;
    const inputs = near.map((turn) => {
      const text = shortened(lineText(turn.line), 2000);
      const time = timed && html("small", {}, `${turnTime(turn)} `);
      return cell(turn, { title: text, "data-step": turn.first }, [time, text]);
    });
    refill(byId("inputs"), inputs);
    const outputs = near.map((turn) => {
      const words = this.said[turn.index];
      const title = words.map((word) => (word.revoked ? "" : word.text)).join("");
      return cell(turn, { title, "data-step": turn.last }, wordElements(words));
    });
    refill(byId("outputs"), outputs);
    this.#cells = near.map((turn, index) => [turn, outputs[index]]);
    this.#mark();
  }

  #span({ birth, end, forerunner, successor }) {
    const { x, width } = this.layout;
    // A replacement is recorded one step after the birth that it brings.
    return [x[forerunner ? birth + 1 : birth], successor ? x[successor.birth + 1] : (x[end] ?? width)];
  }

  #lifeline(object) {
    const [[left, right], y] = [this.#span(object), this.layout.y.get(object.id)];
    const d = `M${left} ${y}H${right}`;
    return svg(
      "g",
      { class: `object ${object.level}`, "data-object": object.id },
      svg("title", {}, objectName(this.trace, object.id, object.birth)),
      svg("path", { class: "reach", d }),
      svg("path", { class: "life", d }),
      object.works.map((work) => this.#work(work, y)),
      !object.forerunner && svg("circle", { class: "birth", cx: left, cy: y, r: 4 }),
      object.end < Infinity && !object.successor && svg("path", { class: "life", d: `M${right} ${y - 6}v12` }),
    );
  }

  #work({ first, last, at, until }, y) {
    const [left, right] = [this.layout.x[first], this.layout.x[last]];
    const title = svg("title", {}, `works from ${milliseconds(at * 1000)} to ${milliseconds(until * 1000)}`);
    return svg("rect", { class: "work", x: left, y: y - 4, width: Math.max(2, right - left), height: 8, rx: 2 }, title);
  }

  // A label stands where the object gets it, as far as there is room before the next one.
  #labels(object) {
    const [left, right] = this.#span(object);
    const states = object.states.filter((state) => state.label);
    const changes = states.filter((state, index) => state.label !== states[index - 1]?.label);
    const places = changes.map((state, index) => (index ? this.layout.x[state.step] : left) + 10);
    const y = this.layout.y.get(object.id);
    const free = left - (this.layout.x[this.layout.before.get(object)?.end] ?? 0) - 10;
    const labels = changes.map(({ label }, index) => {
      // In front of the birth it hides no arrowhead.
      if (index === 0 && shortened(label, 30).length * CHARACTER_WIDTH < free) {
        return svg("text", { x: left - 8, y: y + 4, "text-anchor": "end" }, shortened(label, 30));
      }
      const room = Math.floor(((places[index + 1] ?? right) - places[index]) / CHARACTER_WIDTH);
      return room > 2 && svg("text", { x: places[index], y: y - 6 }, shortened(label, Math.min(room, 30)));
    });
    return svg("g", { class: `label ${object.level}`, "data-object": object.id }, labels);
  }

  #symbol(step) {
    const record = this.trace.records[step];
    const [x, y] = [this.layout.x[step], this.layout.y];
    const group = (kind, ...parts) =>
      svg("g", { class: kind, "data-step": step }, svg("title", {}, caption(this.trace, step)), parts);
    if (record.event === "replacement") {
      return group("replacement", svg("path", { d: `M${x - 7} ${y.get(record.new)}l7 -7l7 7l-7 7z` }));
    }
    if (record.output?.event === "error") {
      return group("refusal", svg("path", { d: `M${x - 5} ${y.get("caller") - 5}l10 10m0 -10l-10 10` }));
    }
    if (record.event === "closure" || record.event === "reopening") {
      const outcome = record.outcome ?? "reopened";
      const sign = svg("path", { d: `M${x} ${y.get("caller")}${REQUEST_SIGNS[outcome]}` });
      return group(`closure ${outcome}`, svg("circle", { cx: x, cy: y.get("caller"), r: 6 }), sign);
    }
    if (!record.sender) return null;
    const [from, to] = [y.get(record.sender), y.get(record.receiver)];
    const [sign, asks] = [Math.sign(to - from) || 1, record.event === "request"];
    const [tip, wing, length] = [to - 2 * sign, asks ? 5 : 2.5, (asks ? 9 : 6) * sign];
    const kind = asks ? "request" : ["flush", "wording"].includes(record.kind) ? "message speech" : "message";
    return group(
      record.dropped ? `${kind} dropped` : kind,
      svg("circle", { class: "head", cx: x, cy: from, r: asks ? 3.5 : 2.2 }),
      svg("path", { class: "shaft", d: `M${x} ${from}V${tip - length}` }),
      svg("path", { class: "head", d: `M${x} ${tip}l${wing} ${-length}h${-2 * wing}z` }),
      record.dropped && svg("path", { class: "cross", d: `M${x - 4} ${to + 14}l8 8m0 -8l-8 8` }),
      asks && record.receiver === "caller" && svg("text", { x: x + 8, y: to + 26 }, `:${record.roles.join(" :")}?`),
    );
  }

  // All that depends on the step or the selection.
  #mark() {
    const [step, selected] = [this.#step, this.#selected];
    const { x, width, height } = this.layout;
    const now = x[step] ?? 0;
    const future = step < this.trace.last ? Math.max(0, width - now) : 0;
    filled(byId("future"), { x: now, width: future, height }, []);
    filled(byId("cursor"), { d: future ? `M${now} 0V${height}` : "" }, []);
    const record = this.trace.records[step];
    const actor = this.trace.objects.get(record?.object);
    const spot = actor && svg("circle", { class: "spot", cx: now, cy: this.layout.y.get(actor.id), r: 7 });
    refill(byId("current"), [record && this.#symbol(step), spot]);
    for (const element of byId("marks").querySelectorAll(".object")) {
      element.classList.toggle("selected", element.dataset.object === selected?.id);
    }
    for (const [turn, element] of this.#cells) element.classList.toggle("later", turn.last > step);
    for (const [row, element] of this.#rowButtons) {
      const object = this.#occupant(row);
      const label = this.trace.labelAt(object, step);
      element.classList.toggle("absent", object.birth > step);
      element.setAttribute("aria-pressed", object === selected);
      element.setAttribute("aria-label", objectName(this.trace, object.id, step));
      const tree = object.tree && html("small", {}, `${object.tree} `);
      refill(element, [tree, label !== object.unit && html("code", {}, object.unit), label]);
    }
  }
}
