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

const OUTCOMES = { answered: "is answered", declined: "is declined", lapsed: "lapses" };

function milliseconds(count) {
  return `${Number(count.toFixed(3))} ms`;
}

// Its time of arrival, and for how long the objects kept it waiting.
function turnTime({ at, arrived = at }) {
  return `${arrived} s${at > arrived ? `, waits ${milliseconds((at - arrived) * 1000)}` : ""}`;
}

const TIMES = [
  ["first_word_ms", "first word", "From the first line to the first word"],
  ["done_ms", "done", "From the first line to the last event"],
  ["parallel_ms", "in parallel", "The time in which at least one object works"],
  ["series_ms", "in series", "The sum of all working times: what one worker alone would need"],
];

// A run with overlap has the times of the run that waits in brackets.
function summaryTimes(summary) {
  const time = (run, field) => (run[field] === null ? "none" : milliseconds(run[field]));
  return TIMES.filter(([field]) => field in summary).map(([field, name, title]) => {
    const waiting = summary.waiting ? ` (waiting: ${time(summary.waiting, field)})` : "";
    return [name, time(summary, field), waiting, title];
  });
}

function lineText(line) {
  const { op, ...rest } = line;
  const parts = op === "add" ? Object.values(rest) : Object.values(line);
  return parts.map((part) => (typeof part === "string" ? part : JSON.stringify(part))).join(" ").replace(/\s+/g, " ");
}

function objectName(trace, id, step) {
  const object = trace.objects.get(id);
  const outsider = trace.outsiders.get(id);
  if (!object) return outsider ? `${outsider.level} ${outsider.unit}` : "the caller";
  const [label, tree] = [trace.labelAt(object, step), object.tree ? ` of tree ${object.tree}` : ""];
  return `${object.level} ${object.unit}${label && label !== object.unit ? ` (${label})` : ""}${tree}`;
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
      return event.interrupted ? "The utterance is interrupted." : "The utterance is over.";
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
      return `The caller sends ${lineText(record.line)}${record.at > record.arrived ? ` (${turnTime(record)})` : ""}`;
    case "work":
      return `${name(record.object)} works until ${milliseconds(record.until * 1000)}.`;
    case "dropped":
      return `The caller drops the wording »${record.text}«.`;
    case "closure":
      return `The request ${record.request} for the :${record.role} of ${record.unit} ${OUTCOMES[record.outcome]}.`;
    case "reopening":
      return `The request ${record.request} for the :${record.role} of ${record.unit} is open again.`;
    case "competitor":
      if (record.parent === null) return "Tree 1 is to say the usual wording.";
      return `Tree ${record.tree} competes with tree ${record.parent}, with ${record.differs}.`;
    case "paraphrase":
      return `Tree ${record.tree} gives the paraphrase »${record.text}«`;
    case "rejection":
      return `Tree ${record.tree} is dropped, because ${record.reason}.`;
    case "summary":
      if (record.waiting) {
        const [own, waiting] = [record, record.waiting].map((run) => milliseconds(run.done_ms ?? 0));
        const words = record.said === record.waiting.said ? "" : ` It says: ${record.waiting.said}`;
        return `With overlap all is done after ${own}. A run in which each line waits needs ${waiting}.${words}`;
      }
      return (
        `Side by side the objects have worked for ${milliseconds(record.parallel_ms)}. ` +
        `One after the other they would need ${milliseconds(record.series_ms)}.`
      );
    case "output":
      return outputCaption(record.output);
    case "birth":
      return `${name(record.object)} is born.`;
    case "link":
      return `${name(record.object)} links to ${record.to}.`;
    case "state":
      if (record.object_level === "linearisation") return `${name(record.object)} has applied its order rules.`;
      return `${name(record.object)} ${record.label ? "has applied its rules" : "is withdrawn or waits"}.`;
    case "request":
      return `${name(record.sender)} asks ${name(record.receiver)} for :${record.roles.join(", :")}.`;
    case "replacement":
      return `${name(record.new)} replaces its competitor.`;
    case "message": {
      if (record.dropped) return `${name(record.sender)} tries a wording that will be dropped: ${record.content}`;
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
