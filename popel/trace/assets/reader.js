// Reads what is typed, and lets one change its message. The message is kept in the flat form, which keeps its order.

const PAUSE_MILLISECONDS = 350;
const OFFER = "the nearest that popel can say is: ";
const COORDINATIONS = ["and", "or", "but", "list", "sentences"];

const valueOf = (unit, name) => unit.attributes.find((attribute) => attribute.name === name)?.value;

function give(unit, name, value) {
  unit.attributes = unit.attributes.filter((attribute) => attribute.name !== name);
  if (value) unit.attributes.push({ name, value });
}

class Reader {
  #view = null;
  #readings = [];
  #timer;
  // Only the answer to the last request is shown.
  #asked = 0;

  constructor(stream) {
    byId("german").addEventListener("input", () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#read(), PAUSE_MILLISECONDS);
    });
    byId("reader-form").addEventListener("submit", (event) => {
      event.preventDefault();
      clearTimeout(this.#timer);
      this.#read();
    });
    byId("reading").addEventListener("change", ({ target }) => this.#show(async () => this.#readings[target.selectedIndex].message));
    this.#on("tense", (units, { value }) => mainClauses(units).forEach((unit) => give(unit, "tense", value)));
    this.#on("negated", (units, { checked }) => mainClauses(units).forEach((unit) => negate(units, unit, checked)));
    this.#on("polite", (units, { checked }) => addressees(units).forEach((unit) => give(unit, "polite", checked && "+")));
    byId("stream-it").addEventListener("click", () => stream(this.#view.text, this.#view.increments));
    this.#read();
  }

  #on(id, edit) {
    byId(id).addEventListener("change", ({ target }) => this.#change((units) => edit(units, target)));
  }

  #change(edit) {
    const units = structuredClone(this.#view.units);
    edit(units);
    this.#show(async () => ({ units }), true);
  }

  #read() {
    const text = byId("german").value;
    this.#show(async (isLatest) => {
      const { readings } = await posted("read", { text, all: true });
      if (isLatest()) {
        this.#readings = readings;
        refill(byId("reading"), readings.map(({ penalty }, index) => html("option", {}, `${index + 1} of ${readings.length}, penalty ${penalty}`)));
        byId("rivals").hidden = readings.length < 2;
      }
      return readings[0].message;
    });
  }

  async #show(message, isChange = false) {
    const number = ++this.#asked;
    const isLatest = () => number === this.#asked;
    byId("reader").setAttribute("aria-busy", true);
    try {
      const view = await posted("tree", { message: await message(isLatest), order: "arrival" });
      if (isLatest()) this.#draw(view, isChange);
    } catch (fault) {
      if (isLatest()) this.#refuse(fault.message, isChange);
    }
    if (isLatest()) byId("reader").setAttribute("aria-busy", false);
  }

  #refuse(cause, isChange) {
    const [before, offered] = cause.split(OFFER);
    const take = () => {
      byId("german").value = offered;
      this.#read();
    };
    refill(byId("refusal"), [before, offered && OFFER, offered && button({ class: "link", lang: "de" }, take, offered)]);
    if (isChange) this.#offerChanges(true);
    else byId("understood").inert = true;
  }

  #draw(view, isChange) {
    const before = new Set(isChange ? this.#view.words.map(({ text }) => text) : view.words.map(({ text }) => text));
    this.#view = view;
    byId("understood").inert = false;
    refill(byId("refusal"), []);
    const shown = ({ text }) => (before.has(text) ? [text] : [text.match(/^ */)[0], html("mark", {}, text.trim())]);
    refill(byId("said"), view.words.flatMap(shown));
    refill(byId("tree"), [dependencyTree(view)]);
    byId("message").textContent = view.penman;
    this.#offerChanges(isChange);
  }

  #offerChanges(keepsNouns) {
    const { units } = this.#view;
    const [clauses, listeners] = [mainClauses(units), addressees(units)];
    const isTenseless = clauses.every((unit) => valueOf(unit, "form") || valueOf(unit, "mode") === "imperative");
    Object.assign(byId("tense"), { disabled: isTenseless, value: (clauses[0] && valueOf(clauses[0], "tense")) || "present" });
    const isNegated = clauses.some((unit) => valueOf(unit, "polarity") === "-" || negations(units, unit).length);
    Object.assign(byId("negated"), { disabled: !clauses.length, checked: isNegated });
    Object.assign(byId("polite"), { disabled: !listeners.length, checked: listeners.some((unit) => valueOf(unit, "polite")) });
    if (!keepsNouns) refill(byId("nouns"), units.filter(({ concept }) => concept.endsWith(".n")).map((unit) => this.#noun(unit)));
  }

  #noun(unit) {
    const lemma = unit.concept.slice(0, -2);
    const word = html("input", { value: lemma, lang: "de", size: Math.max(lemma.length, 9), spellcheck: false, "aria-label": `The noun ${lemma}` });
    const plural = html("input", { type: "checkbox", "aria-label": `${lemma} in the plural` });
    Object.assign(plural, { checked: valueOf(unit, "number") === "plural", disabled: valueOf(unit, "quant") !== undefined });
    const edit = (units) => {
      const own = units.find(({ id }) => id === unit.id);
      const typed = word.value.trim() || lemma;
      if (own.concept !== `${typed}.n`) for (const name of ["gender", "contraction", "spelling"]) give(own, name);
      own.concept = `${typed[0].toUpperCase()}${typed.slice(1)}.n`;
      give(own, "number", plural.checked && "plural");
    };
    for (const field of [word, plural]) field.addEventListener("input", () => this.#change(edit));
    return html("span", { class: "noun" }, word, html("label", {}, plural, " plural"));
  }
}

function mainClauses(units, unit = units[0]) {
  if (!COORDINATIONS.includes(unit.concept)) return unit.concept.endsWith(".v") ? [unit] : [];
  const parts = unit.roles.filter(({ role }) => /^op\d/.test(role));
  return parts.flatMap(({ filler }) => mainClauses(units, units.find(({ id }) => id === filler)));
}

function addressees(units) {
  return units.filter(({ concept }) => concept === "you");
}

// What negates a clause, other than its polarity: nicht as an adverb, and kein.
function negations(units, clause) {
  const fillers = units.filter(({ id }) => clause.roles.some(({ filler }) => filler === id));
  return fillers.filter((unit) => unit.concept === "nicht.adv" || valueOf(unit, "det") === "no");
}

function negate(units, clause, wanted) {
  for (const unit of negations(units, clause)) {
    give(unit, "det");
    if (unit.concept !== "nicht.adv") continue;
    clause.roles = clause.roles.filter(({ filler }) => filler !== unit.id);
    units.splice(units.indexOf(unit), 1);
  }
  give(clause, "polarity", wanted && "-");
}
