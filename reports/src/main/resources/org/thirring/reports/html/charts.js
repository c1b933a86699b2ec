"use strict";
// Draws every element with a data-drawing attribute (see Drawing.java). A point is
// [x, y, low, high, note].
(() => {
  const LAYOUTS = {...Curves, ...Rows};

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
    const looks = Looks.of(drawing.series);
    const count = drawing.series.reduce((sum, each) => sum + each.points.length, 0);
    const chart = echarts.init(element, null, {renderer: count > 3000 ? "canvas" : "svg"});
    const unit = {type: "value", min: 0, max: 1, show: false};
    let plot;
    let width;
    const redraw = () => {
      width = element.clientWidth;
      if (width === 0) return;
      const series = drawing.series.filter(each => looks.get(each.name).visible);
      plot = LAYOUTS[drawing.kind](drawing, series, looks, width);
      element.style.height = plot.height + "px";
      chart.clear(); // ECharts would reuse shapes by position, with their old rotation.
      chart.resize();
      chart.setOption({
        animation: false, grid: plot.grid, xAxis: unit, yAxis: unit,
        tooltip: {triggerOn: "none", confine: true, transitionDuration: 0},
        series: [Plot.layer(plot.back, 1), ...plot.drawn, Plot.layer(plot.front, 5)],
      }, true);
    };
    // Rows of ratios name their own verdicts.
    if (drawing.kind !== "RATIOS") Looks.fillLegend(element.previousElementSibling, looks, redraw);
    Picture.offer(element.closest("figure"));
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
