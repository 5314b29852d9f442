// One object as of one step: its feature structure, its rules, and whether its forms were guessed.

function featureTree(features) {
  const root = { children: new Map() };
  for (const path of Object.keys(features)) {
    let node = root;
    for (const name of path.split(".")) {
      if (!node.children.has(name)) node.children.set(name, { children: new Map() });
      node = node.children.get(name);
    }
    Object.assign(node, { path, value: String(features[path]) });
  }
  return root;
}

function matrix(node, isNew) {
  const entries = [...node.children].flatMap(([name, child]) => [
    html("dt", {}, name),
    html(
      "dd",
      {},
      child.path && html(isNew(child.path) ? "mark" : "span", {}, child.value),
      child.children.size && matrix(child, isNew),
    ),
  ]);
  return html("dl", { class: "matrix" }, entries);
}

function stateSections(state, before) {
  const isNew = (path) => before && before.features[path] !== state.features[path];
  const rules = state.rules.map((rule) =>
    html("li", {}, html(before && !before.rules.includes(rule) ? "mark" : "span", {}, rule)),
  );
  const list = rules.length ? html("ul", { class: "rules" }, rules) : html("p", {}, "None.");
  // The linearisation has no features of its own: it orders the phrases of the level above.
  if (state.object_level === "linearisation") return [html("h3", {}, "Order rules of its last wording"), list];
  const hasFeatures = Object.keys(state.features).length > 0;
  return [
    html("h3", {}, "Features", before && html("small", {}, html("mark", {}, "marked"), " by its last change")),
    hasFeatures ? matrix(featureTree(state.features), isNew) : html("p", {}, "None."),
    html("h3", {}, "Rules"),
    list,
  ];
}

function inspection(trace, object, step, onSelect) {
  if (!object) {
    return [
      html("h2", {}, "How to read this"),
      html("p", {}, "Time runs to the right. The caller sends a message piece by piece, along the top."),
      html("p", {}, "Each unit gets an object on each level, which works on its own and passes its result down."),
      html("p", {}, "Words come out at the bottom while the message is still arriving."),
      html("p", {}, "An object that lacks something asks upwards. One whose word no longer fits is replaced."),
      html("p", {}, "Before words are revoked, the objects try other ways to go on, such as the passive."),
      trace.summary?.waiting && html("p", {}, "The chart below is to scale. It has a row for each level that works."),
      trace.summary && html("p", {}, "Bars above each other are objects at work at once. Widths are not to scale."),
      html("p", {}, html("b", {}, "Click a lifeline or its name"), " to see the object’s features and rules."),
    ];
  }
  const state = trace.stateAt(object, step);
  const relative = (words, other) =>
    html("p", {}, words, button({ class: "link" }, () => onSelect(other), trace.labelAt(other, step) || other.unit));
  const life = `Born at step ${object.birth + 1}${object.end <= step ? `, ended at step ${object.end + 1}` : ""}.`;
  // Words are chosen on the conceptual level, and only that object knows whether the lexicon had them.
  const isEarlier = (other) => other.tree === object.tree && other.birth <= object.birth;
  const chooser = [...trace.objects.values()].findLast(
    (other) => other.level === "conceptual" && other.unit === object.unit && isEarlier(other),
  );
  const choice = state && chooser && trace.stateAt(chooser, chooser === object ? step : state.step);
  const guessed = state?.guessed || choice?.guessed;
  const forms = guessed ? "Its forms are guessed by a rule of thumb." : "Its forms are not guessed.";
  return [
    html("h2", { class: object.level }, objectName(trace, object.id, step)),
    html("p", {}, object.birth > step ? `Not born until step ${object.birth + 1}.` : life),
    object.forerunner && relative("Replaces ", object.forerunner),
    object.successor?.birth <= step && relative("Replaced by ", object.successor),
    object.birth <= step && !state && html("p", {}, "It has not acted yet."),
    choice && html("p", { class: guessed ? "guessed" : "" }, forms),
    state && stateSections(state, object.states[object.states.indexOf(state) - 1]),
  ];
}
