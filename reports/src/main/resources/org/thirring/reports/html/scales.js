"use strict";
// Axes. ECharts rounds tiny values to zero and ticks a log axis at whole decades only, so data is
// mapped to [0, 1] here and ECharts sees just that.
const Scales = (() => {
  const UNITS = [[1, "s"], [1e-3, "ms"], [1e-6, "µs"], [1e-9, "ns"]];
  const superscript = n => String(n).replace(/./g, c => c === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c]);
  const decade = value => Number(value.toExponential(12).split("e")[1]);
  const range = (from, to) => Array.from({length: Math.max(0, to - from + 1)}, (_, i) => from + i);

  function number(value, digits, scientific) {
    if (value === 0) return "0";
    const sign = value < 0 ? "−" : "";
    const [mantissa, exponent] = Math.abs(value).toExponential(digits - 1).split("e").map(Number);
    if (!(scientific ?? (exponent < -4 || exponent > 5))) {
      return sign + Number(Math.abs(value).toPrecision(digits));
    }
    return sign + (mantissa === 1 ? "" : mantissa + "×") + "10" + superscript(exponent);
  }

  const unitOf = value => UNITS.find(([unit]) => Math.abs(value) >= unit * 0.9995) ?? UNITS.at(-1);

  function roundTime(value, typical) {
    const [size, name] = unitOf(typical);
    return value === 0 ? "0" : number(value / size, 13) + " " + name;
  }

  const roundChange = ratio => (ratio > 1 + 1e-9 ? "+" : "") + number(Math.round(1e8 * (ratio - 1)) / 1e6, 8) + "%";

  // These three print a figure as Numbers.java does, so that a chart agrees with the tables.
  function significant(value, digits) {
    if (value === 0) return "0";
    const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
    return exponent < -4 || exponent > 8
      ? `${mantissa}e${Number(exponent)}` : value.toFixed(Math.max(0, digits - 1 - exponent));
  }

  function time(value) {
    const [size, name] = value === 0 ? UNITS[0] : unitOf(value);
    return significant(value / size, 3) + " " + name;
  }

  function change(ratio) {
    const percent = Math.abs(100 * (ratio - 1));
    return (ratio >= 1 ? "+" : "-") + (percent < 1000 ? percent.toFixed(1) : significant(percent, 3)) + "%";
  }

  function linearTicks(low, high, count, whole) {
    const rough = Math.max((high - low) / count, whole ? 1 : 0);
    const step = [1, 2, 5, 10].map(m => m * 10 ** decade(rough)).find(s => s >= rough * 0.8);
    return range(Math.ceil(low / step), Math.floor(high / step)).map(i => i * step);
  }

  function logTicks(low, high, count, binary) {
    const inside = ticks => ticks.filter(tick => tick >= low && tick <= high);
    const powers = base => range(
      Math.floor(Math.log(low) / Math.log(base)), Math.ceil(Math.log(high) / Math.log(base)));
    const thinned = base => {
      const stride = Math.ceil(inside(powers(base).map(p => base ** p)).length / (count + 1)) || 1;
      return inside(powers(base).filter(p => p % stride === 0).map(p => base ** p));
    };
    if (binary) return thinned(2);
    if (high / low < 8) return linearTicks(low, high, Math.min(count, 5), false);
    const within = steps => inside(powers(10).flatMap(p => steps.map(m => m * 10 ** p)));
    return [[1, 2, 5], [1, 3]].map(within).find(ticks => ticks.length <= count + 1) ?? thinned(10);
  }

  const shows = (axis, value) => value !== null && (!axis.log || value > 0);

  // The range holds every value, and the intervals' ends unless they would flatten the values.
  function of(axis, values, ends, padding = [0.05, 0.05]) {
    const forward = axis.log ? Math.log10 : value => value;
    const back = axis.log ? value => 10 ** value : value => value;
    const shown = values.filter(value => shows(axis, value));
    const extent = list => list.map(forward).reduce(
      ([a, b], value) => [Math.min(a, value), Math.max(b, value)], [Infinity, -Infinity]);
    let [low, high] = shown.length ? extent(shown) : [0, 1];
    const reach = axis.log ? 1 : 3 * Math.max(high - low, Math.abs(high), Math.abs(low)) || Infinity;
    const [least, most] = extent(ends.filter(value => shows(axis, value)));
    [low, high] = [Math.min(low, Math.max(least, low - reach)), Math.max(high, Math.min(most, high + reach))];
    if (high - low <= 1e-12 * Math.abs(high)) {
      const half = axis.log ? 0.3 : Math.abs(high) / 10 || 1;
      [low, high] = [low - half, high + half];
    }
    const span = high - low;
    low = shows(axis, axis.min) ? forward(axis.min) : low - padding[0] * span;
    high = shows(axis, axis.max) ? forward(axis.max) : high + padding[1] * span;
    if (!(high > low)) high = low + span;
    const whole = shown.every(Number.isInteger);
    const binary = whole && shown.length > 0 && shown.every(value => Number.isInteger(Math.log2(value)));
    const at = value => shows(axis, value) ? (forward(value) - low) / (high - low) : -Infinity;

    function ticks(count) {
      if (axis.labels.length) {
        const last = axis.labels.length - 1;
        const stride = Math.ceil(axis.labels.length / count);
        return range(0, last).filter(i => (last - i) % stride === 0 && at(i) >= 0 && at(i) <= 1)
          .map(i => ({at: at(i), text: Plot.shortened(axis.labels[i], 110)}));
      }
      if (axis.unit === "CHANGE") {
        return axis.log && back(high) / back(low) > 5
          ? logTicks(back(low), back(high), count, false).map(tick => ({at: at(tick), text: number(tick, 13) + "×"}))
          : linearTicks(back(low) - 1, back(high) - 1, count, false)
            .map(tick => ({at: at(1 + tick), text: roundChange(1 + tick)}));
      }
      const found = axis.log
        ? logTicks(back(low), back(high), count, binary)
        : linearTicks(low, high, count, whole);
      const sizes = found.filter(tick => tick !== 0).map(Math.abs);
      const largest = Math.max(...sizes);
      const scientific = !(axis.log && binary && largest < 1e8)
        && (largest >= 1e6 || (axis.log ? Math.min(...sizes) : largest) < 0.99e-3);
      return found.map(tick => ({
        at: at(tick),
        text: axis.unit === "SECONDS" ? roundTime(tick, axis.log ? tick : largest) : number(tick, 13, scientific),
      }));
    }

    return {at, ticks, clamped: value => Math.min(1, Math.max(0, at(value)))};
  }

  function format(axis, value, digits) {
    if (axis.labels.length) return axis.labels[Math.round(value)] ?? "";
    if (axis.unit === "SECONDS") return time(value);
    if (axis.unit === "BYTES") return value.toFixed(Math.abs(value) < 9.95 ? 1 : 0).replace(".0", "") + " B";
    if (axis.unit === "CHANGE") return change(value);
    if (digits <= 3) return significant(value, digits);
    return Number.isInteger(value) && Math.abs(value) < 1e9
      ? number(value, 9, false) : number(value, digits);
  }

  return {of, shows, format};
})();
