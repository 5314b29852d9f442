// Starts the trace page from the records that it carries.

const records = JSON.parse(byId("records").textContent);
const sentences = records.filter((record) => record.output?.event === "done").map((record) => record.output.text);
byId("sentence").textContent = shortened(sentences.join(" "), 300);
if (sentences.length) document.title = `popel trace: ${shortened(sentences[0], 80)}`;
new Viewer().load(records);
