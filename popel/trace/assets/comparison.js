// A run with overlap above the run that waits, on one scale of time: when each level works, and when words go out.

const CHART = { left: 96, right: 150, row: 9, words: 16, gap: 8 };

// Words that go out at the same moment make one label.
function wordGroups(words) {
  const groups = new Map();
  for (const [at, text] of words) groups.set(at, (groups.get(at) ?? "") + text);
  return [...groups];
}

function courseChart(name, run, top, x, levels) {
  const bottom = top + levels.length * CHART.row;
  const bars = levels.flatMap((level, index) =>
    run.work[level].map(([from, to]) => {
      const place = { x: x(from), y: top + index * CHART.row, width: x(to) - x(from), height: CHART.row - 1 };
      const title = svg("title", {}, `${level} works from ${milliseconds(from)} to ${milliseconds(to)}`);
      return svg("rect", { class: `work ${level}`, ...place }, title);
    }),
  );
  const groups = wordGroups(run.words);
  const words = groups.flatMap(([at, text], index) => {
    const room = ((groups[index + 1] ? x(groups[index + 1][0]) : x.end) - x(at) - 4) / CHARACTER_WIDTH;
    const label = room > 2 && shortened(text.trim(), Math.floor(room));
    return [
      svg("path", { class: "said", d: `M${x(at)} ${top}V${bottom + 12}` }),
      svg("text", { x: x(at) + 3, y: bottom + 11, lang: "de" }, svg("title", {}, text), label),
    ];
  });
  return svg(
    "g",
    { "data-run": name },
    svg("text", { class: "run", x: 0, y: top + 11 }, name),
    svg("text", { x: 0, y: top + 25 }, `done in ${milliseconds(run.done_ms)}`),
    bars,
    run.lines.map((at) => svg("path", { class: "arrival", d: `M${x(at) - 3} ${top - 5}h6l-3 5z` })),
    words,
  );
}

// `now` is in milliseconds since the first line.
function showComparison(summary, now) {
  const chart = byId("comparison");
  chart.toggleAttribute("hidden", !summary?.waiting?.done_ms);
  if (!summary?.waiting?.done_ms) return;
  const width = chart.parentElement.clientWidth - 24;
  const longest = Math.max(summary.done_ms, summary.waiting.done_ms);
  const scale = (width - CHART.left - Math.min(CHART.right, width / 5)) / longest;
  const x = Object.assign((time) => CHART.left + time * scale, { end: width });
  const levels = Object.keys(summary.work).filter((level) => summary.costs[level]);
  const height = Math.max(30, levels.length * CHART.row + CHART.words) + CHART.gap;
  refill(filled(chart, { width, height: 2 * height }, []), [
    courseChart("with overlap", summary, CHART.gap, x, levels),
    courseChart("waiting", summary.waiting, CHART.gap + height, x, levels),
    svg("path", { class: "now", d: `M${x(now)} 0V${height}` }),
  ]);
}
