"use strict";
// Draws every element with a data-drawing attribute (see Drawing.java). A point is
// [x, y, low, high, note]. Names reach the page through textContent and plain SVG text only.
(() => {
  // Okabe and Ito's colours, then Tol's. The marker's shape repeats what the colour says, and every
  // second marker is hollow, so that series which agree do not hide each other.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288",
    "#882255", "#999933", "#666666", "#44aa99"];
  const SHAPES = ["M-4 0A4 4 0 1 0 4 0A4 4 0 1 0-4 0Z", "M-4-4H4V4H-4Z", "M0-4L4 4H-4Z",
    "M0-4L4 0L0 4L-4 0Z", "M0 4L4-4H-4Z"];
  const INK = "#1b2430";
  const MUTED = "#566170";
  const FONT = "12px " + getComputedStyle(document.body).fontFamily.replaceAll('"', "'");
  const BOTTOM = 46;
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = FONT;
  const widthOf = string => ruler.measureText(string).width;
  const slotsOnPage = new Map();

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

  function shortened(string, width) {
    let keep = Math.floor(string.length / 2);
    let result = string;
    while (widthOf(result) > width && keep > 1) {
      keep = Math.floor(keep * 0.95);
      result = string.slice(0, keep) + "…" + string.slice(-keep);
    }
    return result;
  }

  // A name keeps its look from chart to chart, unless two names of one chart would collide.
  function looksOf(series) {
    const names = [...new Set(series.map(each => each.name))];
    const styles = name => series.filter(each => each.name === name).map(each => each.style);
    const plain = names.find(name => styles(name).every(style => style === "REFERENCE"));
    const slots = new Map();
    const free = slot => slot !== undefined && ![...slots.values()].includes(slot);
    const coloured = names.filter(name => name !== plain);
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
      colour: name === plain ? INK : COLOURS[slots.get(name) % COLOURS.length],
      shape: SHAPES[(slots.get(name) ?? 0) % SHAPES.length],
      hollow: slots.get(name) % 2 === 1,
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
    if (has("LINE", "BAND", "REFERENCE")) {
      svg.append(node("path", {d: "M-11 0H11", stroke: look.colour, "stroke-width": 2,
        "stroke-dasharray": has("LINE", "BAND") ? "none" : "5 3"}));
    }
    if (has("LINE", "POINTS", "BARS")) {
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
    const crowded = ticks => ticks.some((tick, i) => i > 0
      && px(tick.at) - px(ticks[i - 1].at) < (widthOf(tick.text) + widthOf(ticks[i - 1].text)) / 2 + 10);
    while (count > 2 && crowded(x.ticks(count))) count--;
    const back = x.ticks(count).flatMap(tick => [
      rule(px(tick.at), top, px(tick.at), floor + 4, "#e9ecf0"),
      text(tick.text, Math.min(px(tick.at), width - widthOf(tick.text) / 2), floor + 14, "center"),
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
      if (mark.low !== null && mark.high !== null) {
        const [from, to] = [px(x.clamped(mark.low)), px(x.clamped(mark.high))];
        plot.back.push(box(from, grid.top, to - from, grid.height, MUTED, 0.14));
      }
      const width = widthOf(label);
      const start = Math.max(px(0), Math.min(px(at) - width / 2, px(1) - width));
      let line = 0;
      while (taken[line] > start) line++;
      plot.front.push(rule(px(at), grid.top, px(at), py(0), INK, dashed));
      if (line < 4) {
        taken[line] = start + width + 8;
        plot.front.push(tag(label, start, grid.top - 9 + 17 * line, INK));
      }
    }
  }

  const markValues = (marks, vertical) =>
    marks.filter(mark => mark.vertical === vertical).map(mark => mark.at);

  function curves(drawing, series, looks, width) {
    const height = width > 800 ? 380 : 330;
    const points = series.flatMap(each => each.points);
    const x = Scales.of(drawing.x, [...points.map(p => p[0]), ...markValues(drawing.marks, true)], [], [0.03, 0.03]);
    const y = Scales.of(drawing.y, [...points.map(p => p[1]), ...markValues(drawing.marks, false)],
      points.flatMap(p => [p[2], p[3]]));
    const ticks = y.ticks(6);
    const left = 32 + Math.max(8, ...ticks.map(tick => widthOf(tick.text)));
    const plot = frame(drawing.x, x, left, drawing.marks.some(mark => mark.vertical) ? 24 : 12, width, height);
    const {px, py} = plot;
    for (const tick of ticks) {
      plot.back.unshift(rule(left - 4, py(tick.at), px(1), py(tick.at), "#e9ecf0"),
        text(tick.text, left - 8, py(tick.at), "right"));
    }
    plot.back.push(rule(left, py(0), left, py(1), "#9aa3af"),
      text(shortened(drawing.y.label, height - 40), 8, py(0.5), "center", {rotation: Math.PI / 2}, INK));
    addMarks({...plot, spots: points.map(p => [px(x.at(p[0])), py(y.at(p[1]))])}, drawing.marks, x, y);
    const drawn = series.map(each => {
      const {colour, shape, hollow} = looks.get(each.name);
      const bounded = each.points.filter(p => p[2] !== null && p[3] !== null);
      const end = (p, i) => [px(x.at(p[0])), py(y.clamped(p[i]))];
      if (each.style === "BAND" && bounded.length > 1) {
        plot.back.push({type: "polygon", silent: true, style: {fill: colour, opacity: 0.16},
          shape: {points: [...bounded.map(p => end(p, 2)), ...bounded.map(p => end(p, 3)).reverse()]}});
      } else if (bounded.length > 0) {
        const cap = bounded.length > 60 ? 0 : 3;
        const d = bounded.map(p => {
          const [[at, low], [, high]] = [end(p, 2), end(p, 3)];
          return `M${at} ${low}V${high}M${at - cap} ${low}h${2 * cap}M${at - cap} ${high}h${2 * cap}`;
        }).join("");
        plot.back.push({type: "path", silent: true, shape: {d},
          style: {stroke: colour, fill: "none", lineWidth: 1.2, opacity: cap ? 0.9 : 0.35}});
      }
      const marked = each.style === "LINE" || each.style === "POINTS" || each.points.length === 1;
      return {
        type: "line", z: marked ? 3 : 4, symbol: "path://" + shape, showAllSymbol: true,
        showSymbol: marked && (each.style === "POINTS" || each.points.length <= 120),
        symbolSize: each.points.length > 60 ? 4 : hollow ? 10 : 8, silent: true,
        itemStyle: hollow ? {color: "transparent", borderColor: colour, borderWidth: 1.5} : {color: colour},
        lineStyle: {color: colour, type: each.style === "REFERENCE" ? [6, 4] : "solid",
          width: each.style === "POINTS" ? 0 : each.style === "REFERENCE" ? 1.4 : 2},
        data: each.points.map(p => [x.at(p[0]), y.at(p[1])]),
      };
    });
    const targets = series.flatMap(each => each.points.map(p => ({
      x: px(x.at(p[0])), y: py(y.at(p[1])), handicap: each.style === "REFERENCE" ? 8 : 0,
      lines: () => [each.name, `${drawing.x.label}: ${Scales.format(drawing.x, p[0], 6)}`,
        valueText(drawing.y, p[1], p), p[4]],
    })));
    return {...plot, height, drawn, targets};
  }

  // Each category's name has a line of its own above its bars, so that long names fit a phone.
  function bars(drawing, series, looks, width) {
    const axis = drawing.x;
    const all = series.flatMap(each => each.points.map(p => ({name: each.name, p})));
    const values = [...all.map(bar => bar.p[0]), ...markValues(drawing.marks, true)];
    const x = Scales.of(axis, axis.log ? values : [0, ...values], all.flatMap(bar => bar.p.slice(2, 4)),
      [axis.log || values.some(value => value < 0) ? 0.06 : 0, 80 / (width - 100)]);
    const rows = drawing.categories.map((name, row) => ({name, bars: all.filter(bar => bar.p[1] === row)}))
      .filter(row => row.bars.length > 0);
    const top = drawing.marks.length ? 24 : 6;
    const height = top + 24 * rows.length + 16 * all.length + 6 + BOTTOM;
    const plot = frame(axis, x, 8, top, width, height);
    addMarks(plot, drawing.marks, x, x);
    const px = value => plot.px(x.clamped(value));
    const targets = [];
    const data = [];
    let y = top;
    for (const row of rows) {
      plot.front.push(tag(shortened(row.name, width - 24), 10, y + 14, INK));
      y += 24;
      for (const {name, p} of row.bars) {
        const {colour} = looks.get(name);
        const [at, middle] = [px(p[0]), y + 7];
        const start = axis.log ? plot.px(0) : px(0);
        data.push(axis.log
          ? {type: "circle", silent: true, shape: {cx: at, cy: middle, r: 5}, style: {fill: colour}}
          : box(Math.min(start, at), y, Math.max(1, Math.abs(at - start)), 14, colour, 0.9));
        if (axis.log) plot.back.push(rule(start, middle, at, middle, colour, {lineDash: [1, 3]}));
        let end = Math.max(at, start);
        if (p[2] !== null && p[3] !== null) {
          plot.front.push(rule(px(p[2]), middle, px(p[3]), middle, INK),
            ...[p[2], p[3]].map(each => rule(px(each), middle - 3, px(each), middle + 3, INK)));
          end = Math.max(end, px(p[3]));
        }
        const label = Scales.format(axis, p[0], 3);
        plot.front.push(tag(label, Math.min(end + 9, width - widthOf(label)), middle, MUTED));
        targets.push({x: at, y: middle, row: true, handicap: 0,
          lines: () => [row.name, name, valueText(axis, p[0], p)]});
        y += 16;
      }
    }
    return {...plot, height, targets, drawn: [layer(data, 3)]};
  }

  const layer = (children, z) => ({
    type: "custom", z, silent: true, data: [[0, 0]], renderItem: () => ({type: "group", children}),
  });

  // The tooltip follows the nearest point, so that a thin curve or a finger finds one too.
  function showNearest(chart, targets, {offsetX, offsetY}) {
    let nearest = null;
    let least = 40;
    for (const each of targets) {
      const distance = Math.hypot(each.row ? 0 : each.x - offsetX, each.y - offsetY) + each.handicap;
      if (distance < least) [nearest, least] = [each, distance];
    }
    if (nearest === null) {
      chart.dispatchAction({type: "hideTip"});
      return;
    }
    const tip = document.createElement("div");
    tip.className = "tip";
    tip.textContent = nearest.lines().filter(line => line).join("\n");
    chart.dispatchAction({type: "showTip", x: nearest.x, y: nearest.y, tooltip: {formatter: () => tip}});
  }

  function draw(element) {
    const drawing = JSON.parse(element.dataset.drawing);
    for (const each of drawing.series) {
      each.points = each.points.filter(p => Scales.shows(drawing.x, p[0]) && Scales.shows(drawing.y, p[1]));
    }
    const looks = looksOf(drawing.series);
    const count = drawing.series.reduce((sum, each) => sum + each.points.length, 0);
    const chart = echarts.init(element, null, {renderer: count > 3000 ? "canvas" : "svg"});
    const unit = {type: "value", min: 0, max: 1, show: false};
    let plot;
    let width;
    const redraw = () => {
      width = element.clientWidth;
      const series = drawing.series.filter(each => looks.get(each.name).visible);
      plot = (drawing.categories.length ? bars : curves)(drawing, series, looks, width);
      element.style.height = plot.height + "px";
      chart.resize();
      chart.setOption({
        animation: false, grid: plot.grid, xAxis: unit, yAxis: unit,
        tooltip: {triggerOn: "none", confine: true, transitionDuration: 0},
        series: [layer(plot.back, 1), ...plot.drawn, layer(plot.front, 5)],
      }, true);
    };
    fillLegend(element.previousElementSibling, looks, redraw);
    redraw();
    for (const event of ["mousemove", "click"]) {
      chart.getZr().on(event, pointer => showNearest(chart, plot.targets, pointer));
    }
    chart.getZr().on("globalout", () => chart.dispatchAction({type: "hideTip"}));
    new ResizeObserver(() => {
      if (element.clientWidth !== width) requestAnimationFrame(redraw);
    }).observe(element);
  }

  for (const element of document.querySelectorAll("[data-drawing]")) {
    try {
      draw(element);
    } catch (failure) {
      console.error(failure);
      element.textContent = "This chart could not be drawn: " + failure.message;
    }
  }
})();
