"use strict";
// The shapes that every chart is made of, its frame and its marks. Names reach the page as plain
// SVG text only.
const Plot = (() => {
  const INK = "#1b2430";
  const MUTED = "#566170";
  const FONT = "12px " + getComputedStyle(document.body).fontFamily.replaceAll('"', "'");
  const BOTTOM = 46;
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = FONT;
  const widthOf = string => ruler.measureText(string).width;

  const text = (string, x, y, align, more = {}, fill = MUTED) => ({
    type: "text", x, y, silent: true, ...more,
    style: {text: string, font: FONT, fill, align, verticalAlign: "middle"},
  });
  // A label inside the plot hides the lines behind it.
  const tag = (string, x, y, fill) => ({type: "group", children: [
    {...box(x - 2, y - 7, widthOf(string) + 4, 14, "#fff", 0.85), z2: 1},
    text(string, x, y, "left", {z2: 2}, fill),
  ]});
  const rule = (x1, y1, x2, y2, stroke, more = {}) =>
    ({type: "line", silent: true, shape: {x1, y1, x2, y2}, style: {stroke, ...more}});
  const box = (x, y, width, height, fill, opacity) =>
    ({type: "rect", silent: true, shape: {x, y, width, height}, style: {fill, opacity}});
  const dot = (cx, cy, r, style) => ({type: "circle", silent: true, shape: {cx, cy, r}, style});
  const marker = ({colour, shape, hollow}, x, y) => ({
    type: "path", silent: true, x, y, scaleX: 1.15, scaleY: 1.15, shape: {d: shape},
    style: {fill: hollow ? "#fff" : colour, stroke: colour, lineWidth: 1.5},
  });

  function shortened(string, width) {
    let keep = Math.floor(string.length / 2);
    let result = string;
    while (widthOf(result) > width && keep > 1) {
      keep = Math.floor(keep * 0.95);
      result = string.slice(0, keep) + "…" + string.slice(-keep);
    }
    return result;
  }

  function valueText(axis, value, [, , low, high]) {
    const bounded = low !== null && high !== null && high > low;
    const needed = bounded ? Math.ceil(Math.log10(Math.abs(value) / (high - low))) + 2 : 5;
    const show = each => Scales.format(axis, each, Math.min(12, Math.max(4, needed)));
    return `${axis.label}: ${show(value)}` + (bounded ? ` (${show(low)} to ${show(high)})` : "");
  }

  // The plot area in pixels, with its vertical grid and its x axis.
  function frame(axis, x, left, top, width, height) {
    const grid = {left, top, width: width - left - 14, height: height - top - BOTTOM};
    const floor = top + grid.height;
    const px = at => left + at * grid.width;
    let count = Math.max(3, Math.min(10, Math.floor(grid.width / 60)));
    const centre = tick => Math.max(widthOf(tick.text) / 2, Math.min(px(tick.at), width - widthOf(tick.text) / 2));
    const crowded = ticks => ticks.some((tick, i) => i > 0
      && centre(tick) - centre(ticks[i - 1]) < (widthOf(tick.text) + widthOf(ticks[i - 1].text)) / 2 + 10);
    if (axis.labels.length) count = Math.min(axis.labels.length, 20);
    while (count > 2 && crowded(x.ticks(count))) count--;
    const back = x.ticks(count).flatMap(tick => [
      rule(px(tick.at), top, px(tick.at), floor + 4, "#e9ecf0"),
      text(tick.text, centre(tick), floor + 14, "center"),
    ]);
    back.push(rule(left, floor, px(1), floor, "#9aa3af"),
      text(shortened(axis.label, grid.width), px(0.5), floor + 35, "center", {}, INK));
    return {grid, px, py: at => floor - at * grid.height, back, front: []};
  }

  // Where along a horizontal mark its label covers fewest points; of equals, the rightmost.
  function clearest({px, spots}, width, y) {
    const near = spots.filter(spot => Math.abs(spot[1] - y) < 12);
    const covered = x => near.filter(spot => spot[0] > x - 6 && spot[0] < x + width + 6).length;
    let best = px(1) - 4 - width;
    for (let x = best; x > px(0) + 4; x -= 6) {
      if (covered(x) < covered(best)) best = x;
    }
    return best;
  }

  // Labels of vertical marks sit above the plot. One that would overlap goes a line lower.
  function addMarks(plot, marks, x, y) {
    const {px, py, grid} = plot;
    const dashed = {lineDash: [4, 3]};
    const taken = [];
    for (const mark of [...marks].sort((a, b) => a.at - b.at)) {
      const at = (mark.vertical ? x : y).at(mark.at);
      if (!(at >= 0 && at <= 1)) continue;
      const label = shortened(mark.label, grid.width - 8);
      if (!mark.vertical) {
        plot.front.push(rule(px(0), py(at), px(1), py(at), MUTED, dashed),
          text(label, clearest(plot, widthOf(label), py(at) - 9), py(at) - 9, "left"));
        continue;
      }
      const colour = mark.tone === "PLAIN" ? INK : Looks.TONES[mark.tone.toLowerCase()].colour;
      if (mark.low !== null && mark.high !== null) {
        const [from, to] = [px(x.clamped(mark.low)), px(x.clamped(mark.high))];
        plot.back.push(box(from, grid.top, to - from, grid.height, colour, 0.1));
      }
      const width = widthOf(label);
      const start = Math.max(px(0), Math.min(px(at) - width / 2, px(1) - width));
      let line = 0;
      while (taken[line] > start) line++;
      plot.front.push(rule(px(at), grid.top, px(at), py(0), colour, dashed));
      if (mark.ring !== null && y.at(mark.ring) >= 0 && y.at(mark.ring) <= 1) {
        plot.front.push(dot(px(at), py(y.at(mark.ring)), 8, {fill: "none", stroke: INK, lineWidth: 2}));
      }
      if (label && line < 4) {
        taken[line] = start + width + 8;
        plot.front.push(tag(label, start, grid.top - 9 + 17 * line, colour));
      }
    }
  }

  const markValues = (marks, vertical) =>
    marks.filter(mark => mark.vertical === vertical).map(mark => mark.at);

  const layer = (children, z) => ({
    type: "custom", z, silent: true, data: [[0, 0]], renderItem: () => ({type: "group", children}),
  });

  return {INK, MUTED, FONT, BOTTOM, widthOf, text, tag, rule, box, dot, marker, shortened, valueText,
    frame, addMarks, markValues, layer};
})();
