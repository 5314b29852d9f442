// Where everything goes: time runs to the right, and each level is a lane with a row for each living object.

const LEAST_ROW = 18;
const MOST_ROW = 34;
const LANE_HEAD = 30;
const CALLER_HEIGHT = 72;
const LEAST_UNIT = 6;
const MOST_UNIT = 26;
const WIDTHS = {
  input: 1,
  message: 1,
  request: 1.5,
  closure: 1.6,
  reopening: 1.6,
  replacement: 2,
  birth: 0.4,
  state: 0.08,
  link: 0,
  end: 0.04,
};
// In units: the room that the longest act gets, besides that of the letters which are sent meanwhile.
const LONGEST_ACT = 1.5;

// In units: a turn needs room for its line above and its words below, however little happens in between.
function leastWidth(trace, { line, first, last }) {
  const fragments = trace.records.slice(first, last).filter((record) => record.output?.event === "fragment");
  const letters = fragments.reduce((sum, record) => sum + record.output.text.length, 0);
  return Math.max(Math.min(24, 6 + lineText(line).length / 3), Math.min(60, 2 + letters * 1.2));
}

class Layout {
  constructor(trace, room, headroom, zoom) {
    this.#rows(trace, headroom);
    this.#columns(trace, room, zoom);
  }

  #rows(trace, headroom) {
    this.lanes = Object.keys(LEVELS).map((level) => ({ level, rows: [] }));
    // The object that had the row before each one.
    this.before = new Map();
    for (const object of trace.objects.values()) {
      const { rows } = this.lanes.find((lane) => lane.level === object.level);
      let row = rows.find(({ objects }) => objects.at(-1) === object.forerunner);
      row ??= rows.find(({ objects }) => objects.at(-1).end < object.birth);
      if (!row) rows.push((row = { objects: [] }));
      this.before.set(object, row.objects.at(-1));
      row.objects.push(object);
    }
    // All that a filter left out of a lane shares one row.
    for (const lane of this.lanes) {
      const outsiders = [...trace.outsiders.values()].filter(({ level }) => level === lane.level);
      if (outsiders.length) lane.rows.push({ objects: outsiders, outside: true });
    }
    const levels = this.lanes.slice(1);
    const count = levels.reduce((sum, lane) => sum + Math.max(1, lane.rows.length), 0);
    const fitting = Math.floor((headroom - CALLER_HEIGHT - levels.length * LANE_HEAD) / count);
    this.rowHeight = Math.min(MOST_ROW, Math.max(LEAST_ROW, fitting));
    this.y = new Map([["caller", CALLER_HEIGHT - 8]]);
    this.height = 0;
    for (const lane of this.lanes) {
      lane.top = this.height;
      lane.height = LANE_HEAD + Math.max(1, lane.rows.length) * this.rowHeight;
      if (lane.level === "caller") lane.height = CALLER_HEIGHT;
      this.height += lane.height;
      lane.rows.forEach((row, index) => {
        row.y = lane.top + LANE_HEAD + (index + 0.5) * this.rowHeight;
        for (const object of row.objects) this.y.set(object.id, row.y);
      });
    }
  }

  #columns(trace, room, zoom) {
    let [position, reserved, turn] = [0, 0, 0];
    const longest = Math.max(0, ...Object.values(trace.summary?.costs ?? {})) / 1000;
    const positions = trace.records.map((record, step) => {
      const elapsed = record.at - (trace.records[step - 1]?.at ?? record.at);
      if (longest && record.event !== "input") position += LONGEST_ACT * Math.min(1, elapsed / longest);
      if (record.event === "input") {
        position = Math.max(position, reserved);
        reserved = position + leastWidth(trace, trace.turns[turn++]);
      }
      const width = WIDTHS[record.event] ?? 0.25;
      position += width;
      return position - width / 2;
    });
    const total = Math.max(position + 1, reserved);
    const unit = Math.min(MOST_UNIT, Math.max(LEAST_UNIT, room / total)) * zoom;
    this.x = positions.map((place) => place * unit);
    this.width = Math.max(room, Math.floor(total * unit));
    this.turns = trace.turns.map((turn) => ({ ...turn, left: this.x[turn.first] - unit / 2 }));
    this.turns.forEach((turn, index) => (turn.right = this.turns[index + 1]?.left ?? this.width));
  }

  // The last step at or before a horizontal position.
  stepAt(x) {
    return Math.max(0, this.x.findLastIndex((place) => place <= x));
  }
}
