// The picture with its controls. It holds the current step and the selected object.

const PLAY_MILLISECONDS = 160;
const CATCH_UP_MILLISECONDS = 20;
const CATCH_UP_TICKS = 35;

class Viewer {
  step = -1;
  selected = null;
  #timer = null;

  constructor() {
    this.diagram = new Diagram({ onStep: (step) => this.seek(step), onSelect: (object) => this.select(object) });
    byId("slider").addEventListener("input", (event) => this.seek(event.target.valueAsNumber - 1));
    byId("back").addEventListener("click", () => this.seek(this.step - 1));
    byId("forward").addEventListener("click", () => this.seek(this.step + 1));
    byId("play").addEventListener("click", () => this.#togglePlay());
    byId("zoom").addEventListener("change", (event) => {
      this.diagram.zoom = Number(event.target.value);
      this.diagram.redraw();
    });
    window.addEventListener("resize", () => this.#showTimes(this.step));
    document.addEventListener("keydown", (event) => this.#key(event));
  }

  // Shows the last step, or runs up to it from the step `from`.
  load(records, from = Infinity) {
    this.#pause();
    this.trace = new Trace(records);
    this.selected = this.trace.objects.get(this.selected?.id) ?? null;
    Object.assign(byId("slider"), { min: Math.min(1, records.length), max: records.length });
    for (const id of ["slider", "back", "forward", "play"]) byId(id).disabled = !records.length;
    byId("at-work").hidden = !this.trace.summary;
    this.diagram.load(this.trace);
    this.#show(matchMedia("(prefers-reduced-motion: reduce)").matches ? Infinity : from);
    this.#run(CATCH_UP_MILLISECONDS, Math.ceil((this.trace.last - this.step) / CATCH_UP_TICKS));
  }

  seek(step) {
    this.#pause();
    this.#show(step);
  }

  select(object) {
    const hadFocus = byId("inspector").contains(document.activeElement);
    this.selected = object;
    this.#show(this.step);
    if (hadFocus) byId("inspector").focus();
  }

  #key(event) {
    const typing = event.target.matches("select, textarea, input:not([type=range])");
    const isHidden = !byId("viewer").offsetParent;
    if (typing || isHidden || event.altKey || event.ctrlKey || event.metaKey) return;
    const rests = this.trace.turns.map((turn) => turn.last);
    const targets = {
      ArrowLeft: event.shiftKey ? (rests.findLast((step) => step < this.step) ?? 0) : this.step - 1,
      ArrowRight: event.shiftKey ? (rests.find((step) => step > this.step) ?? Infinity) : this.step + 1,
      Home: 0,
      End: Infinity,
    };
    if (event.key in targets) this.seek(targets[event.key]);
    else if (event.key === "Escape") this.select(null);
    else if (event.key === " " && !event.target.matches("button")) this.#togglePlay();
    else return;
    event.preventDefault();
  }

  #togglePlay() {
    if (this.#timer) return this.#pause();
    if (this.step === this.trace.last) this.#show(0);
    this.#run(PLAY_MILLISECONDS, 1);
  }

  #run(milliseconds, stride) {
    if (this.step === this.trace.last) return;
    byId("play").textContent = "Pause";
    // A screen reader could not keep up with the captions.
    byId("now").setAttribute("aria-busy", true);
    this.#timer = setInterval(() => {
      this.#show(this.step + stride);
      if (this.step === this.trace.last) this.#pause();
    }, milliseconds);
  }

  #pause() {
    clearInterval(this.#timer);
    this.#timer = null;
    byId("play").textContent = "Play";
    byId("now").setAttribute("aria-busy", false);
  }

  #show(wanted) {
    const { trace } = this;
    const step = (this.step = Math.min(trace.last, Math.max(0, wanted)));
    byId("slider").value = step + 1;
    byId("position").textContent = `${step + 1} / ${trace.records.length}`;
    byId("caption").textContent = byId("caption").title = caption(trace, step);
    this.#showUtterance(trace.listenerAt(step), trace.records[step]);
    this.#showTimes(step);
    refill(byId("inspector"), inspection(trace, this.selected, step, (object) => this.select(object)));
    this.diagram.show(step, this.selected);
  }

  #showTimes(step) {
    const { summary, records, turns } = this.trace;
    showComparison(summary, (records[step]?.at - turns[0]?.arrived) * 1000);
    if (!summary) return refill(byId("times"), []);
    const working = this.trace.workingAt(step);
    const levels = new Set(working.map(({ level }) => level)).size;
    const atWork = `${working.length} object${working.length === 1 ? "" : "s"}${levels > 1 ? ` on ${levels} levels` : ""}`;
    refill(byId("times"), [
      html("span", { id: "clock" }, "now ", html("b", {}, milliseconds(records[step].at * 1000))),
      html("span", { id: "working" }, "at work ", html("b", {}, atWork)),
      summaryTimes(summary).map(([name, time, waiting, title]) =>
        html("span", { title }, `${name} `, html("b", {}, time), waiting),
      ),
    ]);
  }

  #showUtterance({ words, done, earlier, requests, closures, dropped, errors }, record) {
    const over = done && (record.output?.event === "idle" || record.event === "summary");
    const utterance = refill(byId("utterance"), wordElements(over ? words.filter((word) => !word.revoked) : words));
    utterance.classList.toggle("done", Boolean(done));
    utterance.scrollTop = utterance.scrollHeight;
    const note = (kind, text) => html("span", { class: kind }, text);
    refill(byId("notes"), [
      requests.map(({ unit, role }) => note("asked", `waits for the :${role} of ${unit}`)),
      closures.map(({ unit, role, outcome }) => note("", `:${role} of ${unit} ${outcome}`)),
      [...new Set(dropped)].map((text) => note("tried", `dropped: ${shortened(text, 80)}`)),
      errors.map(({ code }) => note("refused", `line refused: ${code}`)),
      done?.interrupted && note("", "interrupted"),
      done?.spoken && done.spoken !== done.text && note("", `clean: ${done.text}`),
      done?.unsaid && note("", `not said: ${done.unsaid.join(", ")}`),
      earlier.length && note("", `before: ${shortened(earlier.at(-1), 60)}`),
    ]);
  }
}
