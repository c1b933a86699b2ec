"use strict";
// Saves a chart with its title and legend as a PNG, for pasting into a review.
const Picture = (() => {
  const SCALE = 2;
  const MARGIN = 12;

  async function imageOf(element) {
    if (element.matches("canvas")) return element;
    const image = new Image();
    image.src = "data:image/svg+xml," + encodeURIComponent(new XMLSerializer().serializeToString(element));
    await image.decode();
    return image;
  }

  async function paint(figure) {
    const title = figure.querySelector("h4");
    const chart = figure.querySelector(".chart").getBoundingClientRect();
    const [left, top] = [chart.left - MARGIN, title.getBoundingClientRect().top - MARGIN];
    const canvas = Object.assign(document.createElement("canvas"),
      {width: SCALE * (chart.width + 2 * MARGIN), height: SCALE * (chart.bottom - top + MARGIN)});
    const pen = canvas.getContext("2d");
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, canvas.width, canvas.height);
    pen.setTransform(SCALE, 0, 0, SCALE, -SCALE * left, -SCALE * top);
    pen.fillStyle = Plot.INK;
    pen.textBaseline = "middle";
    const write = (element, indent) => {
      const {left: x, top: y} = element.getBoundingClientRect();
      const {fontWeight, fontSize, fontFamily} = getComputedStyle(element);
      pen.font = `${fontWeight} ${fontSize} ${fontFamily}`;
      pen.fillText(element.textContent, x + indent, y + 11, chart.right - x - indent);
    };
    write(title, 0);
    figure.querySelectorAll('.legend [aria-pressed="true"]').forEach(entry => write(entry, 27));
    const parts = [...figure.querySelectorAll('[aria-pressed="true"] svg, .chart svg, .chart canvas')]
      .map(part => [part, part.getBoundingClientRect()]);
    for (const [part, {x, y, width, height}] of parts) pen.drawImage(await imageOf(part), x, y, width, height);
    return canvas;
  }

  function offer(figure) {
    figure.prepend(Tools.button("PNG", async () => {
      const download = figure.querySelector("h4").textContent.replace(/[^\p{L}\p{N}]+/gu, "-") + ".png";
      Object.assign(document.createElement("a"), {download, href: (await paint(figure)).toDataURL()}).click();
      return "Saved";
    }));
  }

  return {offer, paint};
})();
