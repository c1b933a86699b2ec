"use strict";
// The colour and marker of each series, and the legend that explains them.
const Looks = (() => {
  // Okabe and Ito's colours, then Tol's. The marker's shape repeats what the colour says, and every
  // second marker is hollow, so that series which agree do not hide each other.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288",
    "#882255", "#999933", "#666666", "#44aa99"];
  const SHAPES = ["M-4 0A4 4 0 1 0 4 0A4 4 0 1 0-4 0Z", "M-4-4H4V4H-4Z", "M0-4L4 4H-4Z",
    "M0-4L4 0L0 4L-4 0Z", "M0 4L4-4H-4Z"];
  // A verdict's marker points the way that the time went.
  const TONES = {
    plain: {colour: "#56759a", shape: SHAPES[0], hollow: false},
    good: {colour: "#00805d", shape: "M-5 0L4-5V5Z", hollow: false},
    bad: {colour: "#c94a00", shape: "M5 0L-4-5V5Z", hollow: false},
    doubtful: {colour: "#a87400", shape: "M0-5L5 0L0 5L-5 0Z", hollow: true},
  };
  const slotsOnPage = new Map();

  // A name keeps its look from chart to chart, unless two names of one chart would collide.
  function looksOf(series) {
    const names = [...new Set(series.map(each => each.name))];
    const styles = name => series.filter(each => each.name === name).map(each => each.style);
    const plain = names.find(name => styles(name).every(style => style === "REFERENCE"));
    const toned = name => TONES[series.find(each => each.name === name).tone];
    const slots = new Map();
    const free = slot => slot !== undefined && ![...slots.values()].includes(slot);
    const coloured = names.filter(name => name !== plain && !toned(name));
    for (const name of coloured) {
      if (free(slotsOnPage.get(name))) slots.set(name, slotsOnPage.get(name));
    }
    for (const name of coloured.filter(each => !slots.has(each))) {
      let slot = 0;
      while (!free(slot)) slot++;
      slots.set(name, slot);
      if (!slotsOnPage.has(name)) slotsOnPage.set(name, slot);
    }
    return new Map(names.map(name => [name, {
      colour: name === plain ? Plot.INK : COLOURS[slots.get(name) % COLOURS.length],
      shape: SHAPES[(slots.get(name) ?? 0) % SHAPES.length],
      hollow: slots.get(name) % 2 === 1,
      ...toned(name),
      styles: styles(name),
      visible: true,
    }]));
  }

  function swatch(look) {
    const node = (tag, attributes) => {
      const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
      Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
      return made;
    };
    const has = (...styles) => styles.some(style => look.styles.includes(style));
    const svg = node("svg", {width: 22, height: 12, viewBox: "-11 -6 22 12"});
    if (has("LINE", "BAND", "RIBBON", "REFERENCE")) {
      svg.append(node("path", {d: "M-11 0H11", stroke: look.colour, "stroke-width": 2,
        "stroke-dasharray": has("LINE", "BAND", "RIBBON") ? "none" : "5 3"}));
    }
    if (has("LINE", "POINTS", "RIBBON", "BARS")) {
      svg.append(node("path", {d: has("BARS") ? "M-9-5H9V5H-9Z" : look.shape, stroke: look.colour,
        "stroke-width": 1.5, fill: look.hollow && !has("BARS") ? "#fff" : look.colour}));
    }
    return svg;
  }

  function fillLegend(legend, looks, redraw) {
    for (const [name, look] of looks) {
      if (name === "") continue;
      const button = document.createElement("button");
      button.append(swatch(look), name);
      button.title = "Show or hide";
      button.setAttribute("aria-pressed", true);
      button.addEventListener("click", () => {
        look.visible = !look.visible;
        button.setAttribute("aria-pressed", look.visible);
        redraw();
      });
      legend.append(button);
    }
  }

  return {of: looksOf, fillLegend, TONES};
})();
