// Keeps the script so far. The server keeps nothing, so each change sends all of it and gets the whole trace back.

const MOST_LINES = 100;
const WORKING_LEVELS = Object.keys(LEVELS).slice(1);
const SETTINGS = ["delivery", "order", "overlap", "gap", ...WORKING_LEVELS.map((level) => `cost-${level}`)];
// Levels overlap only if work takes time, so the switch brings these costs if there are none.
const USUAL_COSTS = { conceptual: 20, semantic: 10, dependency: 30 };

const settingOf = (id) => (byId(id).type === "checkbox" ? "checked" : "value");

class Playground {
  #viewer = new Viewer();
  // Each entry has a protocol `line`, and the prepared increment's button as its `source` if it came from one.
  #script = [];
  #settings = this.#chosen();
  #queue = Promise.resolve();
  #waiting = 0;
  #scenarios = SCENARIOS;

  constructor() {
    this.#list(0);
    byId("scenario").addEventListener("change", () => this.#offer());
    byId("restart").addEventListener("click", () => this.#change(() => []));
    byId("undo").addEventListener("click", () => this.#change((script) => script.slice(0, -1)));
    byId("complete").addEventListener("click", () => this.#send({ op: "complete" }));
    byId("end").addEventListener("click", () => this.#send({ op: "end" }));
    byId("overlap").addEventListener("change", () => {
      if (!byId("overlap").checked || costsOf(this.#chosen())) return;
      for (const [level, cost] of Object.entries(USUAL_COSTS)) byId(`cost-${level}`).value = cost;
    });
    for (const id of SETTINGS) byId(id).addEventListener("change", () => this.#change((script) => script));
    byId("form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#sendTyped();
    });
    this.#viewer.load([]);
    this.#offer();
  }

  // Offers the reader's sentence as the last scenario, and sends all of it.
  play(text, increments) {
    const own = { title: `Your sentence: ${text}`, increments: increments.map((line, index) => [index ? "A role" : "The start", line]) };
    this.#scenarios = [...SCENARIOS, own];
    this.#list(SCENARIOS.length);
    byId("order").value = "arrival";
    this.#offer();
    const lines = increments.map((graph, index) => ({ line: { op: "add", graph }, source: byId("increments").children[index] }));
    this.#change(() => [...lines, { line: { op: "end" } }]);
  }

  #list(chosen) {
    refill(byId("scenario"), this.#scenarios.map(({ title }) => html("option", {}, title))).selectedIndex = chosen;
  }

  #chosen() {
    return Object.fromEntries(SETTINGS.map((id) => [id, byId(id)[settingOf(id)]]));
  }

  #offer() {
    const buttons = this.#scenarios[byId("scenario").selectedIndex].increments.map(([purpose, text]) => {
      const send = () => this.#send(protocolLine(text), element);
      const element = button({}, send, html("small", {}, purpose), html("code", {}, text));
      return element;
    });
    refill(byId("increments"), buttons);
    this.#change(() => []);
  }

  async #sendTyped() {
    const text = byId("line").value;
    if (!text.trim()) return;
    let line;
    try {
      line = protocolLine(text.trim());
    } catch (fault) {
      byId("error").textContent = `That line is not JSON: ${fault.message}`;
      return;
    }
    // A refused line stays in the field, to be corrected.
    if ((await this.#send(line)) && byId("line").value === text) byId("line").value = "";
  }

  #send(line, source) {
    return this.#change((script) => [...script, { line, source }]);
  }

  // Changes wait for each other, so quick clicks keep their order. Resolves to whether the last line was accepted.
  #change(edit) {
    byId("desk").setAttribute("aria-busy", ++this.#waiting > 0);
    this.#queue = this.#queue.then(async () => {
      try {
        const [script, settings] = [edit(this.#script), this.#chosen()];
        const records = await traced(script.map(({ line }) => line), settings);
        // With overlap a new line changes the steps before it too, so there is no point to go on from.
        const goesOn = script.length > this.#script.length && !settings.overlap;
        const from = goesOn ? this.#viewer.trace.records.length : Infinity;
        [this.#script, this.#settings] = [script, settings];
        this.#viewer.load(records, from);
        return this.#report();
      } catch (fault) {
        byId("error").textContent = fault.message;
        for (const [id, value] of Object.entries(this.#settings)) byId(id)[settingOf(id)] = value;
        return false;
      } finally {
        byId("desk").setAttribute("aria-busy", --this.#waiting > 0);
      }
    });
    return this.#queue;
  }

  #report() {
    const { trace } = this.#viewer;
    const { requests, errors } = trace.listenerAt(trace.last);
    byId("error").textContent = errors.map(({ code, message }) => `Refused (${code}): ${message}`).join(" ");
    const hadFocus = byId("requests").contains(document.activeElement);
    const items = requests.map(({ id, unit, role }) => {
      const decline = () => this.#send({ op: "decline", request: id });
      const what = `the :${role} of ${unit}`;
      return html("li", {}, `${id} asks for ${what} `, button({ "aria-label": `Decline ${what}` }, decline, "Decline"));
    });
    refill(byId("requests"), items);
    if (hadFocus) byId("end").focus();
    const sent = new Set(this.#script.map(({ source }) => source));
    const buttons = [...byId("increments").children];
    const next = buttons.find((element) => !sent.has(element)) ?? byId("end");
    for (const element of [...buttons, byId("end")]) {
      element.classList.toggle("sent", sent.has(element));
      element.classList.toggle("next", element === next);
    }
    return !errors.length;
  }
}

function protocolLine(text) {
  return text.startsWith("{") ? JSON.parse(text) : { op: "add", graph: text };
}

// Null if no level has a cost.
function costsOf(settings) {
  const costs = WORKING_LEVELS.map((level) => [level, Number(settings[`cost-${level}`])]);
  return costs.some(([, cost]) => cost) ? Object.fromEntries(costs) : null;
}

async function traced(script, settings) {
  if (!script.length) return [];
  if (script.length > MOST_LINES) throw new Error(`The playground keeps ${MOST_LINES} lines at most. Start again.`);
  const { delivery, order, overlap, gap } = settings;
  const costs = costsOf(settings);
  const arrival = (index) => Number(((index * Math.max(0, gap)) / 1000).toFixed(6));
  const lines = costs || overlap ? script.map((line, index) => ({ at: arrival(index), ...line })) : script;
  try {
    return (await posted("trace", { script: lines, delivery, order, costs, overlap })).records;
  } catch (fault) {
    throw fault.refused ? new Error(`Not sent: ${fault.message}`) : fault;
  }
}

const TABS = ["templates", "read", "stream"];

function showTab(name) {
  document.body.dataset.tab = name;
  for (const tab of TABS) byId(`tab-${tab}`).setAttribute("aria-selected", tab === name);
}

const playground = new Playground();
for (const tab of TABS) byId(`tab-${tab}`).addEventListener("click", () => showTab(tab));
const startReader = () =>
  new Reader((text, increments) => {
    showTab("stream");
    playground.play(text, increments);
  });
byId("tab-read").addEventListener("click", startReader, { once: true });
new Editor();
startNormaliser();
