// The words that explain the picture.

const LEVELS = {
  caller: "sends concepts, gets words",
  conceptual: "chooses a word for each concept",
  semantic: "fills case frames, marks the roles",
  dependency: "builds phrases: case, agreement",
  linearisation: "orders and inflects",
};

const MESSAGE_VERBS = new Map([
  ["segment", "hands a piece of the message to"],
  ["plan", "passes its result down to"],
  ["report", "reports features to its governor"],
  ["demand", "demands features of its dependent"],
  ["placement", "hands a phrase to"],
  ["flush", "asks for what can be said now from"],
  ["wording", "offers words to"],
  ["missing", "tells"],
  ["withdraw", "withdraws"],
  ["fault", "reports a fault to"],
]);

function lineText(line) {
  const { op, ...rest } = line;
  const parts = op === "add" ? Object.values(rest) : Object.values(line);
  return parts.map((part) => (typeof part === "string" ? part : JSON.stringify(part))).join(" ").replace(/\s+/g, " ");
}

function objectName(trace, id, step) {
  const object = trace.objects.get(id);
  if (!object) return "the caller";
  const label = trace.labelAt(object, step);
  return `${object.level} ${object.unit}${label && label !== object.unit ? ` (${label})` : ""}`;
}

function outputCaption(event) {
  switch (event.event) {
    case "fragment":
      return `The caller gets »${event.text.trim()}«.`;
    case "revoke":
      return `A repair: the caller keeps ${event.keep} of the fragments and drops the rest.`;
    case "request":
      return `The caller is asked (${event.id}) for the :${event.role} of ${event.unit}.`;
    case "error":
      return `The line is refused (${event.code}): ${event.message}`;
    case "done":
      return event.interrupted ? "The utterance is interrupted." : "The utterance is complete.";
    case "idle":
      return "All objects are at rest.";
    default:
      return `The caller gets the event ${event.event}.`;
  }
}

function caption(trace, step) {
  const record = trace.records[step];
  const name = (id) => objectName(trace, id, step);
  switch (record?.event) {
    case undefined:
      return "Nothing has been sent yet.";
    case "input":
      return `The caller sends ${lineText(record.line)}`;
    case "output":
      return outputCaption(record.output);
    case "birth":
      return `${name(record.object)} is born.`;
    case "link":
      return `${name(record.object)} links to ${record.to}.`;
    case "state":
      return `${name(record.object)} ${record.label ? "has applied its rules" : "is withdrawn or waits"}.`;
    case "request":
      return `${name(record.sender)} asks ${name(record.receiver)} for :${record.roles.join(", :")}.`;
    case "replacement":
      return `${name(record.new)} replaces its competitor.`;
    case "message": {
      const verb = MESSAGE_VERBS.get(record.kind) ?? `sends a ${record.kind} to`;
      return `${name(record.sender)} ${verb} ${name(record.receiver)}${record.content ? `: ${record.content}` : "."}`;
    }
    default:
      return `${name(record.object)} ends.`;
  }
}

function wordElements(words) {
  return words.flatMap(({ text, revoked, fresh }, index) => {
    const word = text.trimStart();
    // A first word has no space of its own, but may stand after the revoked one that it replaces.
    const space = word !== text || (words[index - 1]?.revoked && !revoked) ? " " : "";
    return [space, html(revoked ? "del" : fresh ? "ins" : "span", {}, word)];
  });
}
