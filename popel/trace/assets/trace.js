// Starts the trace page from the records that it carries.

const records = JSON.parse(byId("records").textContent);
const sentences = records.filter((record) => record.output?.event === "done").map((record) => record.output.text);
byId("sentence").textContent = shortened(sentences.join(" "), 300);
if (sentences.length) document.title = `popel trace: ${shortened(sentences[0], 80)}`;
const viewer = new Viewer();

// Shows the objects of one competitor, or with null those of all.
function showTree(tree) {
  for (const element of byId("competitors").querySelectorAll("button")) {
    element.setAttribute("aria-pressed", element.dataset.tree === String(tree));
  }
  viewer.load(records.filter((record) => tree === null || (record.tree ?? tree) === tree));
}

function treeButton(tree, title, ...children) {
  return html("li", {}, button({ "data-tree": tree, title }, () => showTree(tree), ...children));
}

const competitors = records
  .filter(({ event }) => event === "paraphrase" || event === "rejection")
  .map(({ tree, text, reason }) => {
    const words = html(reason ? "del" : "span", { lang: "de" }, text || "refused");
    const title = reason ? `Dropped, because ${reason}` : "Show this tree";
    return treeButton(tree, title, html("small", {}, `${tree} `), words);
  });
if (competitors.length) refill(byId("competitors"), [treeButton(null, "", "All trees side by side"), competitors]);
showTree(competitors.length ? 1 : null);
