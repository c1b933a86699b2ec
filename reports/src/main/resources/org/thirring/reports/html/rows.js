"use strict";
// Lays out the charts that are a stack of rows. Each row's name has a line of its own, so that long
// names fit a phone.
const Rows = (() => {
  const {INK, MUTED, BOTTOM, widthOf, text, tag, rule, box, dot, marker, shortened, valueText} = Plot;
  const NAME = 24;
  const bounded = p => p[2] !== null && p[3] !== null;

  // The rows that have points; of(style) lists a row's points, each with its series' name and look.
  function rowsOf(drawing, series, looks) {
    const rows = drawing.y.labels.map(name => ({name, all: []}));
    for (const {name, style, points} of series) {
      points.forEach(p => rows[p[1]].all.push({name, style, look: looks.get(name), p}));
    }
    return rows.filter(row => row.all.length > 0)
      .map(row => ({...row, of: style => row.all.filter(each => each.style === style)}));
  }

  // Calls paint(row, y, plot) with the top of each row, and writes its name and its aside(row).
  function stack(drawing, rows, x, width, {heightOf, paint, aside = () => null}) {
    const top = drawing.marks.some(mark => mark.label) ? 24 : 6;
    const height = rows.reduce((sum, row) => sum + NAME + heightOf(row), top + 6 + BOTTOM);
    const plot = {...Plot.frame(drawing.x, x, 8, top, width, height), height, targets: [], data: []};
    Plot.addMarks(plot, drawing.marks, x, x);
    plot.at = value => plot.px(x.clamped(value));
    plot.tip = (at, y, ...lines) => plot.targets.push({x: at, y, row: true, handicap: 0, lines: () => lines});
    let y = top;
    for (const row of rows) {
      const [words, colour] = aside(row) ?? ["", INK];
      const room = words ? widthOf(words) + 12 : 0;
      // A name that does not fit loses its class before any of its method.
      const space = width - 24 - room;
      const name = widthOf(row.name) > space ? row.name.replace(/^[A-Z][\w$]*\.(?=[a-z])/, "…") : row.name;
      plot.front.push(tag(shortened(name, space), 10, y + 14, INK));
      if (words) plot.front.push(tag(words, width - 14 - widthOf(words), y + 14, colour));
      paint(row, y + NAME, plot);
      y += NAME + heightOf(row);
    }
    return {...plot, drawn: [Plot.layer(plot.data, 3)]};
  }

  // An end that lies outside the axis gets no cap.
  const whisker = (plot, x, p, y, colour, lineWidth) => [
    rule(plot.at(p[2]), y, plot.at(p[3]), y, colour, {lineWidth}),
    ...[p[2], p[3]].filter(end => x.at(end) === x.clamped(end))
      .map(end => rule(plot.at(end), y - 4, plot.at(end), y + 4, colour, {lineWidth})),
  ];

  const valuesOf = rows => rows.flatMap(row => row.all.map(each => each.p[0]));
  const endsOf = rows => rows.flatMap(row => row.all.flatMap(each => each.p.slice(2, 4)));

  function bars(drawing, series, looks, width) {
    const axis = drawing.x;
    const rows = rowsOf(drawing, series, looks);
    const values = [...valuesOf(rows), ...Plot.markValues(drawing.marks, true)];
    const x = Scales.of(axis, axis.log ? values : [0, ...values], endsOf(rows),
      [axis.log || values.some(value => value < 0) ? 0.06 : 0, 80 / (width - 100)]);
    const paint = (row, top, plot) => row.of("BARS").forEach(({name, look: {colour}, p}, i) => {
      const [at, middle] = [plot.at(p[0]), top + 16 * i + 7];
      const start = axis.log ? plot.px(0) : plot.at(0);
      plot.data.push(axis.log ? dot(at, middle, 5, {fill: colour})
        : box(Math.min(start, at), middle - 7, Math.max(1, Math.abs(at - start)), 14, colour, 0.8));
      if (axis.log) plot.back.push(rule(start, middle, at, middle, colour, {lineDash: [1, 3]}));
      if (bounded(p)) plot.front.push(...whisker(plot, x, p, middle, INK, 1));
      const forks = row.of("FORKS").filter(fork => fork.name === name).map(fork => plot.at(fork.p[0]));
      plot.front.push(...forks.map(fork => dot(fork, middle, 2, {fill: "#fff", stroke: INK})));
      const end = Math.max(at, start, bounded(p) ? plot.at(p[3]) : 0, ...forks);
      const label = Scales.format(axis, p[0], 3);
      plot.front.push(tag(label, Math.min(end + 9, width - widthOf(label)), middle, MUTED));
      plot.tip(at, middle, row.name, name, valueText(axis, p[0], p));
    });
    return stack(drawing, rows, x, width, {heightOf: row => 16 * row.of("BARS").length, paint});
  }

  function ratios(drawing, series, looks, width) {
    const rows = rowsOf(drawing, series, looks);
    const {low, high} = drawing.marks[0];
    const x = Scales.of(drawing.x, [...valuesOf(rows), (low ?? 1) * 0.98, (high ?? 1) * 1.02], endsOf(rows));
    const aside = row => {
      const [{p, look, style}] = [...row.of("POINTS"), ...row.of("REMARKS")];
      return [shortened(p[4], width / 2), style === "REMARKS" ? MUTED : look.colour];
    };
    const paint = (row, top, plot) => {
      plot.back.push(rule(plot.px(0), top + 25, plot.px(1), top + 25, "#e9ecf0"));
      for (const {look, p} of row.of("POINTS")) {
        const forks = row.of("FORKS");
        plot.data.push(...forks.map((fork, i) =>
          dot(plot.at(fork.p[0]), top + 17 + 2 * (i % 3 - 1), 2.2, {fill: look.colour, opacity: 0.55})));
        if (bounded(p)) plot.data.push(...whisker(plot, x, p, top + 6, look.colour, 2));
        plot.front.push(marker(look, plot.at(p[0]), top + 6));
        plot.tip(plot.at(p[0]), top + 6, row.name, valueText(drawing.x, p[0], p));
      }
    };
    return stack(drawing, rows, x, width, {heightOf: () => 24, paint, aside});
  }

  function map(drawing, series, looks, width) {
    const rows = rowsOf(drawing, series, looks);
    const spans = rows.flatMap(row => row.of("BARS").flatMap(({p}) => p.slice(2, 4)));
    const x = Scales.of(drawing.x, [...valuesOf(rows), ...spans], [], [0, 0]);
    const paint = (row, top, plot) => {
      for (const {name, look, p} of row.of("BARS").filter(span => bounded(span.p))) {
        const [from, to] = [plot.at(p[2]), plot.at(p[3])];
        plot.data.push(box(from, top, to - from, 24, look.colour, 0.3), box(from, top + 21, to - from, 3, look.colour, 1));
        if (widthOf(name) + 8 < to - from) plot.front.push(text(name, (from + to) / 2, top + 11, "center", {}, INK));
        plot.targets.push({x: (from + to) / 2, y: top + 12, handicap: 0, lines: () => [row.name, name]});
      }
      let free = 10 + widthOf(row.name) + 8;
      for (const {p} of row.of("POINTS")) {
        const at = plot.at(p[0]);
        plot.front.push(rule(at, top - 2, at, top + 24, INK, {lineWidth: 2}));
        if (bounded(p)) plot.front.push(...whisker(plot, x, p, top + 11, INK, 1));
        const start = Math.max(free, Math.min(at - widthOf(p[4]) / 2, width - widthOf(p[4])));
        if (start + widthOf(p[4]) <= width) plot.front.push(tag(p[4], start, top - 10, MUTED));
        free = start + widthOf(p[4]) + 8;
        plot.targets.push({x: at, y: top + 12, handicap: 0, lines: () => [row.name, valueText(drawing.x, p[0], p)]});
      }
    };
    return stack(drawing, rows, x, width, {heightOf: () => 26, paint});
  }

  function violins(drawing, series, looks, width) {
    const HALF = 17;
    const rows = rowsOf(drawing, series, looks);
    const x = Scales.of(drawing.x, valuesOf(rows), []);
    const paint = (row, top, plot) => {
      const [middle, {colour}] = [top + HALF, row.all[0].look];
      const side = sign => row.of("BAND").map(({p}) => [plot.at(p[0]), middle + sign * HALF * p[3]]);
      const places = row.all.map(({p}) => plot.at(p[0]));
      plot.data.push(rule(Math.min(...places), middle, Math.max(...places), middle, colour));
      if (row.of("BAND").length > 0) {
        plot.data.push({type: "polygon", silent: true, shape: {points: [...side(1), ...side(-1).reverse()]},
          style: {fill: colour, opacity: 0.45}});
      }
      const taken = [];
      for (const {p} of row.of("POINTS")) {
        const [at, size] = [plot.at(p[0]), widthOf(p[4])];
        const start = Math.max(8, Math.min(at - size / 2, width - size - 4));
        const room = taken.every(([from, to]) => start > to + 8 || start + size < from - 8);
        plot.front.push(rule(at, middle - 6, at, middle + (room ? HALF + 1 : 6), INK));
        if (room) {
          taken.push([start, start + size]);
          plot.front.push(tag(p[4], start, middle + HALF + 9, MUTED));
        }
      }
      const rising = row.of("POINTS").map(({p}) => p).sort((a, b) => a[0] - b[0]);
      plot.tip(plot.px(0.5), middle, row.name, ...rising.map(p => p[4]));
    };
    return stack(drawing, rows, x, width, {heightOf: () => 2 * HALF + 18, paint});
  }

  return {BARS: bars, RATIOS: ratios, MAP: map, VIOLINS: violins};
})();
