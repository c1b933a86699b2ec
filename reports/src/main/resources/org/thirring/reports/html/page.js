"use strict";
// Tables and code blocks: filtering, fitting the window, and copying.
const Tools = (() => {
  // A button that says for a moment what its action reports.
  function button(label, action) {
    const made = Object.assign(document.createElement("button"), {className: "tool", textContent: label});
    made.addEventListener("click", async () => {
      made.textContent = await action().catch(() => "The browser refused");
      setTimeout(() => made.textContent = label, 1500);
    });
    return made;
  }

  const copier = (label, text) =>
    button(label, async () => navigator.clipboard.writeText(text()).then(() => "Copied"));

  // A word joiner keeps GitHub from making a mention or a link of a name.
  function markdown(table) {
    const escaped = cell => cell.textContent.replace(/\s+/g, " ").replace(/[\\`*_[\]|~$<>&]/g, "\\$&")
      .replace(/@|#(?=\d)|:(?=[\w/])/g, "$&\u2060");
    const [header, ...rows] = [...table.rows].filter(row => !row.hidden).map(row => [...row.cells]);
    const rules = header.map(cell => cell.matches(".number") ? "--:" : "---");
    return [header.map(escaped), rules, ...rows.map(row => row.map(escaped))]
      .map(cells => `| ${cells.join(" | ")} |\n`).join("");
  }

  // A row stays while it holds every word typed into the filter above its table.
  for (const filter of document.querySelectorAll("input.filter")) {
    const rows = Array.from(filter.nextElementSibling.querySelectorAll("tbody tr"));
    filter.addEventListener("input", () => {
      const words = filter.value.toLowerCase().split(/\s+/);
      for (const row of rows) {
        const text = Array.from(row.cells, cell => cell.textContent).join(" ").toLowerCase();
        row.hidden = !words.every(word => text.includes(word));
      }
    });
  }

  // A long Java name breaks between its words.
  for (const element of document.querySelectorAll("h1, h2, h4, .answer, td")) {
    if (element.childElementCount > 0 || !/\S{22}/.test(element.textContent)) continue;
    const parts = element.textContent.split(/(?<=[a-z.])(?=[A-Z])|(?<=[A-Za-z]\.)(?=[a-z])/);
    element.replaceChildren(...parts.flatMap(part => [part, document.createElement("wbr")]));
  }

  const boxes = [...document.querySelectorAll(".table")];
  for (const box of boxes) {
    const table = box.firstElementChild;
    const columns = Array.from(table.rows[0].cells, cell => cell.textContent);
    table.querySelectorAll("td").forEach(cell => cell.dataset.column = columns[cell.cellIndex]);
    box.after(copier("Copy as Markdown", () => markdown(table)));
  }
  function fit() {
    boxes.forEach(box => box.classList.remove("stacked"));
    boxes.filter(box => box.scrollWidth > box.clientWidth).forEach(box => box.classList.add("stacked"));
  }
  fit();
  addEventListener("resize", fit);
  addEventListener("toggle", fit, true);

  for (const code of document.querySelectorAll("pre > code")) {
    code.before(copier("Copy", () => code.textContent));
  }
  return {button};
})();
