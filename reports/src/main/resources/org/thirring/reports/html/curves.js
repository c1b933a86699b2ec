"use strict";
// Lays out a chart of curves over a numeric x.
const Curves = (() => {
  const {INK, widthOf, text, rule, shortened, valueText, frame, addMarks, markValues} = Plot;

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
      if (["BAND", "RIBBON"].includes(each.style) && bounded.length > 1) {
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
      const marked = ["LINE", "POINTS", "RIBBON"].includes(each.style) || each.points.length === 1;
      return {
        type: "line", z: marked ? 3 : 4, symbol: "path://" + shape, showAllSymbol: true,
        showSymbol: marked && (each.style === "POINTS" || each.points.length <= 120),
        symbolSize: each.points.length > 60 ? 4 : hollow ? 8 : 7, silent: true,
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

  return {CURVES: curves};
})();
