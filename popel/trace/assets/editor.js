// The playground's first tab: a template with what it says for many values, and a box that normalises any text.

const TYPING_MILLISECONDS = 300;

// Asks the server once typing pauses, and passes on only the answer to the last question.
class LatestAnswer {
  #timer;
  #asked = 0;

  constructor(element, ask, show, refuse) {
    Object.assign(this, { element, ask, show, refuse });
  }

  soon() {
    this.element.setAttribute("aria-busy", true);
    this.#asked++;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.now(), TYPING_MILLISECONDS);
  }

  async now() {
    clearTimeout(this.#timer);
    const number = ++this.#asked;
    this.element.setAttribute("aria-busy", true);
    const [answer, fault] = await this.ask().then((answer) => [answer], (fault) => [null, fault]);
    if (number !== this.#asked) return;
    this.element.setAttribute("aria-busy", false);
    if (fault) this.refuse(fault);
    else this.show(answer);
  }
}

function fitToContent(area) {
  area.style.height = "auto";
  placed(area, { height: area.scrollHeight + 2 });
}

class Editor {
  #area = byId("template");
  // A card stays while its slot does, so that typing in it is not disturbed by an answer.
  #cards = new Map();
  #values = {};
  #language = "python";
  #preview = new LatestAnswer(
    byId("preview"),
    () => posted("preview", { template: this.#area.value, values: this.#ownValues() }),
    (answer) => this.#show(answer),
    (fault) => this.#refuse(fault.message),
  );

  constructor() {
    this.#area.addEventListener("input", () => {
      this.#drawWords([]);
      this.#preview.soon();
    });
    for (const event of ["select", "keyup", "pointerup", "input"]) this.#area.addEventListener(event, () => this.#offerASlot());
    document.addEventListener("selectionchange", () => this.#offerASlot());
    byId("make-slot").addEventListener("click", () => this.#set(withASlot(this.#area.value, this.#selection())));
    for (const language of ["python", "yaml"]) byId(`copy-${language}`).addEventListener("click", () => this.#copy(language));
    window.addEventListener("resize", () => fitToContent(this.#area));
    this.#set(this.#area.value);
  }

  #set(template) {
    this.#area.value = template;
    this.#area.setSelectionRange(template.length, template.length);
    this.#offerASlot();
    this.#drawWords([]);
    this.#preview.now();
  }

  #selection() {
    return slotCandidate(this.#area.value, this.#area.selectionStart, this.#area.selectionEnd);
  }

  #offerASlot() {
    const selection = this.#selection();
    byId("make-slot").hidden = !selection;
    byId("make-slot").textContent = selection ? `Make “${shortened(selection.example, 24)}” a slot` : "";
  }

  #ownValues() {
    const typed = (card) => card.own.value.split(";").map((value) => value.trim()).filter(Boolean);
    return Object.fromEntries([...this.#cards].map(([slot, card]) => [slot, typed(card)]));
  }

  // The sentence once more, with a button for each word and slot, and a mark where a warning or an error points.
  #drawWords(places) {
    const template = this.#area.value;
    const indices = places.map((place) => indexOfPlace(template, place));
    const elements = piecesOf(template).map((piece) => {
      const { text, start, name, example, isWord } = piece;
      const doubt = indices.some((index) => start <= index && index < start + text.length) ? " doubt" : "";
      if (takesAValue(piece)) {
        const attributes = { class: `slot${doubt}`, title: "Make it plain text again" };
        return button(attributes, () => this.#set(withoutTheSlot(template, name)), html("small", {}, name), example ?? "…");
      }
      if (!isWord) return html("span", { class: doubt.trim() }, example ?? text);
      const makeASlot = () => this.#set(withASlot(template, { start, example: text }));
      return button({ class: `word${doubt}`, title: "Make it a slot" }, makeASlot, text);
    });
    refill(byId("words"), elements);
    fitToContent(this.#area);
  }

  #refuse(cause) {
    byId("template-error").textContent = cause;
    byId("preview").classList.add("outdated");
    byId("copying").inert = true;
    this.#drawWords([cause]);
  }

  #show({ spoken, values, slots, warnings, refusals, proposal }) {
    byId("template-error").textContent = refusals.join("\n");
    byId("preview").classList.remove("outdated");
    byId("copying").inert = false;
    this.#values = values;
    this.#drawWords(warnings.map(({ place }) => place));
    refill(byId("template-warnings"), warnings.map((warning) => warningElement("li", warning)));
    refill(byId("proposal"), proposal ? proposalElements(proposal, () => this.#set(proposal.template)) : []);
    this.#drawCards(slots, spoken);
    this.#drawCode();
  }

  #drawCards(series, spoken) {
    const names = [...new Set(series.map(({ slot }) => slot))];
    const cards = new Map(names.map((slot) => [slot, this.#cards.get(slot) ?? this.#newCard(slot)]));
    this.#cards = cards;
    for (const [slot, card] of cards) {
      const own = series.filter((one) => one.slot === slot);
      card.name.value = slot;
      card.kind.textContent = own[0].kind === "your values" ? "" : `samples: ${own[0].kind}`;
      refill(card.rows, own.flatMap(({ rows, beside }) => inOrder(rows).map((row) => rowElement(row, beside))));
    }
    const elements = [...cards.values()].map(({ element }) => element);
    const shown = [...byId("slots").children];
    if (names.length && shown.length === names.length && shown.every((one, index) => one === elements[index])) return;
    const hint = html("p", { class: "no-slots" }, "No word varies yet. Spoken, it is: ", html("i", { lang: "de" }, spoken));
    refill(byId("slots"), names.length ? elements : [spoken && hint]);
  }

  #newCard(slot) {
    const typed = { spellcheck: false, autocapitalize: "off", autocomplete: "off" };
    const name = html("input", { class: "name", "aria-label": `The name of the slot ${slot}`, ...typed });
    const placeholder = "Try your own values, with ; between them";
    const own = html("input", { class: "own", lang: "de", placeholder, "aria-label": `Your values for ${slot}`, ...typed });
    const [kind, rows] = [html("small"), html("tbody")];
    const heads = ["Value", "Text, with what popel has changed", "Spoken"].map((head) => html("th", {}, head));
    const table = html("table", {}, html("thead", {}, html("tr", {}, heads)), rows);
    own.addEventListener("input", () => this.#preview.soon());
    name.addEventListener("change", () => this.#rename(slot, name.value.trim(), own.value));
    return { element: html("article", {}, html("div", { class: "head" }, name, kind, own), table), name, kind, own, rows };
  }

  #rename(old, name, ownValues) {
    if (!name) return;
    if (!this.#cards.has(name)) this.#cards.set(name, this.#newCard(name)).get(name).own.value = ownValues;
    this.#set(withTheSlotRenamed(this.#area.value, old, name));
  }

  #drawCode() {
    byId("copied").textContent = "";
    byId("code").textContent = (this.#language === "python" ? asPython : asYaml)(this.#area.value, this.#values);
  }

  async #copy(language) {
    this.#language = language;
    this.#drawCode();
    try {
      await navigator.clipboard.writeText(byId("code").textContent);
      byId("copied").textContent = "Copied.";
    } catch {
      // A browser offers its clipboard only to a secure page or to localhost.
      getSelection().selectAllChildren(byId("code"));
      byId("copied").textContent = "It is selected below, for you to copy.";
    }
  }
}

function warningElement(tag, { code, cause }) {
  return html(tag, { class: "warning" }, html("code", {}, code), " ", cause);
}

function proposalElements({ template, mishaps: [{ wrong, right }] }, take) {
  const said = (text) => html("i", { lang: "de" }, text);
  return [
    html("p", {}, "A slot without an example takes its value as it is: ", said(wrong), " With an example you get ", said(right)),
    button({}, take, "Use ", html("code", { lang: "de" }, template)),
  ];
}

// Rows come in groups of like results, but numbers are easier to read in their own order.
function inOrder(rows) {
  return rows.every(({ value }) => typeof value !== "string") ? [...rows].sort((a, b) => a.value - b.value) : rows;
}

function rowElement({ value, parts, spoken, warnings }, beside) {
  const stretches = parts.flatMap(({ text, plain }) => {
    if (plain === undefined) return text;
    if (!text) return [" ", html("del", { title: "Plain substitution would say this too" }, plain), " "];
    return html("mark", { title: plain ? `Plain substitution gives: ${plain}` : "Plain substitution lacks this" }, text);
  });
  const others = Object.entries(beside).map(([slot, one]) => html("small", {}, ` with ${slot} = ${one}`));
  const isAsWritten = spoken === parts.map(({ text }) => text).join("");
  return html(
    "tr",
    {},
    html("td", { class: "value", lang: "de" }, value === null ? html("small", {}, "no value") : String(value), others),
    html("td", { class: "text" }, html("span", { lang: "de" }, stretches), warnings.map((one) => warningElement("p", one))),
    isAsWritten ? html("td", { class: "spoken same" }, "as written") : html("td", { class: "spoken", lang: "de" }, spoken),
  );
}

function startNormaliser() {
  const [area, output] = [byId("any-text"), byId("normalised")];
  const show = (text, isRefused) => {
    output.textContent = text;
    output.classList.toggle("refused", isRefused);
  };
  const ask = () => posted("normalise", { text: area.value });
  const answer = new LatestAnswer(output, ask, ({ spoken }) => show(spoken, false), ({ message }) => show(message, true));
  area.addEventListener("input", () => (fitToContent(area), answer.soon()));
  window.addEventListener("resize", () => fitToContent(area));
  fitToContent(area);
  answer.now();
}
