// The text of a template as the editor sees it: words, slots and the rest. The server does the real reading.

const MARKUP = /\{\{|\}\}|\{(?<name>[^{}:!]*)(?<kind>![^{}:]*)?(?::(?<example>[^{}]*))?\}|(?<word>[\p{L}\p{N}]+(?:[-.,:'’][\p{L}\p{N}]+)*)|[^]/gu;

// Each piece has its `text` and its `start`. A slot has a `name`, and a word is `isWord`.
function piecesOf(template) {
  return [...template.matchAll(MARKUP)].map(({ 0: text, index: start, groups }) => {
    const { name, kind = "", example, word } = groups;
    return { text, start, name: name?.trim(), kind, example, isWord: Boolean(word) };
  });
}

// A pronoun that follows a slot has that slot's name, but takes no value.
const takesAValue = (piece) => Boolean(piece.name) && !piece.kind.includes("pronoun");

function slotNames(template) {
  return [...new Set(piecesOf(template).filter(takesAValue).map(({ name }) => name))];
}

// The selected stretch without its outer spaces, or null if it cannot become a slot.
function slotCandidate(template, from, to) {
  const selected = template.slice(from, to);
  const start = from + selected.length - selected.trimStart().length;
  const example = selected.trim();
  const isInASlot = (piece) => piece.name !== undefined && piece.start < to && from < piece.start + piece.text.length;
  return example && !/[{}[\]\n]/.test(example) && !piecesOf(template).some(isInASlot) ? { start, example } : null;
}

// The slot is named after its last word, as an identifier that no other slot has.
function withASlot(template, { start, example }) {
  const letters = example.split(" ").at(-1).toLowerCase().replaceAll("ß", "ss").normalize("NFD").replaceAll("\u0308", "e");
  const stem = /^\p{N}/u.test(example) ? "n" : letters.replace(/[^a-z]/g, "") || "slot";
  let name = stem;
  for (let number = 2; slotNames(template).includes(name); number++) name = `${stem}${number}`;
  return `${template.slice(0, start)}{${name}:${example}}${template.slice(start + example.length)}`;
}

function withoutTheSlot(template, name) {
  return piecesOf(template).map((piece) => (piece.name === name ? (piece.example ?? name) : piece.text)).join("");
}

function withTheSlotRenamed(template, old, name) {
  return piecesOf(template).map((piece) => (piece.name === old ? piece.text.replace(old, () => name) : piece.text)).join("");
}

// The index in `template` of a place such as "character 12". Python counts an emoji as one character, and JavaScript as two.
function indexOfPlace(template, place) {
  const number = Number(/character (\d+)/.exec(place)?.[1]);
  return number ? [...template].slice(0, number - 1).join("").length : -1;
}

// A JSON string is a string in Python and in YAML too.
function asPython(template, values) {
  const pairs = Object.entries(values).map(([slot, value]) => `${JSON.stringify(slot)}: ${JSON.stringify(value)}`);
  return `import popel\n\ntemplate = popel.Template(${JSON.stringify(template)})\nprint(template.fill({${pairs.join(", ")}}))\n`;
}

function asYaml(template) {
  return `responses:\n  utter_example:\n    - text: ${JSON.stringify(template)}\n`;
}
