// Draws a dependency tree above its sentence: each phrase over its head word, one row below its governor.

const TREE = { letter: 9.4, label: 7.4, gap: 18, row: 58, top: 18, margin: 12 };

function dependencyTree({ words, phrases }) {
  const nodes = new Map(phrases.map((phrase) => [phrase.name, { ...phrase }]));
  const depth = (node) => (nodes.has(node.governor) ? depth(nodes.get(node.governor)) + 1 : 0);
  let right = TREE.margin;
  const placed = words.map((word) => {
    const node = nodes.get(word.phrase);
    const isMark = !/[\p{L}\p{N}]/u.test(word.text);
    const label = word.head && node ? Math.max(node.label.length, node.role.length) * TREE.label + 8 : 0;
    const width = Math.max(word.text.trim().length * TREE.letter, label) + (isMark ? 4 : TREE.gap);
    const x = (right += width) - width / 2;
    if (node && !isMark && (word.head || node.x === undefined)) node.x = x;
    return { ...word, x, node: isMark ? null : node };
  });
  // A coordination has no word of its own, and stands between its parts.
  for (const node of [...nodes.values()].sort((one, other) => depth(other) - depth(one))) {
    const below = [...nodes.values()].filter(({ governor }) => governor === node.name).map(({ x }) => x);
    node.x ??= below.length ? (Math.min(...below) + Math.max(...below)) / 2 : TREE.margin;
    node.y = TREE.top + depth(node) * TREE.row;
  }
  const floor = Math.max(TREE.top, ...[...nodes.values()].map(({ y }) => y)) + 44;
  const isHead = ({ x, node }) => node?.x === x;
  const size = { width: right + TREE.margin, height: floor + 10 };
  const picture = svg("svg", { ...size, viewBox: `0 0 ${size.width} ${size.height}`, role: "img", "aria-label": "The dependency tree" });
  return filled(picture, {}, [
    ...placed.filter(isHead).map(({ x, node }) => svg("path", { class: "stem", d: `M${x} ${node.y + 8}V${floor - 18}` })),
    ...[...nodes.values()].filter(({ governor }) => nodes.has(governor)).map((node) => branch(nodes.get(node.governor), node)),
    ...[...nodes.values()].map(({ x, y, label }) => svg("text", { class: "node", x, y }, label)),
    ...placed.map((word) => svg("text", { class: isHead(word) ? "word" : "word small", x: word.x, y: floor, lang: "de" }, word.text.trim())),
  ]);
}

function branch(governor, { x, y, role }) {
  return svg(
    "g",
    {},
    svg("path", { class: "branch", d: `M${governor.x} ${governor.y + 7}L${x} ${y - 29}` }),
    svg("text", { class: "role", x, y: y - 17 }, role),
  );
}
