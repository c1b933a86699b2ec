"use strict";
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
