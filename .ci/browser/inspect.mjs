// Opens one page and lists what is wrong with it.
import {pathToFileURL} from "node:url";

// Runs in the page. A chart counts as drawn when it shows colour, since axes and labels are grey.
// It then points at every chart, to provoke the tooltips, and clicks through the legends.
async function exercise() {
  const coloured = (red, green, blue) => Math.max(red, green, blue) - Math.min(red, green, blue) > 40;
  function showsData(chart) {
    const canvas = chart.matches("canvas") ? chart : chart.querySelector("canvas");
    if (canvas?.width && canvas.height) {
      const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.some((_, i) => i % 4 === 0 && coloured(data[i], data[i + 1], data[i + 2]));
    }
    return [...chart.querySelectorAll("path, circle, rect, polygon")].some(shape => {
      const {fill, stroke, strokeDasharray} = getComputedStyle(shape);
      const {width, height} = shape.getBBox();
      const isReferenceCurve = strokeDasharray === "6px, 4px";
      return width + height > 0 && (isReferenceCurve
        || [fill, stroke].some(paint => coloured(...(paint.match(/\d+/g) ?? [0, 0, 0]).map(Number))));
    });
  }

  document.querySelectorAll("details").forEach(fold => fold.open = true);
  await new Promise(resolve => setTimeout(resolve, 300));
  const charts = [...document.querySelectorAll(".chart, body > canvas")];
  const problems = charts.filter(chart => !showsData(chart))
    .map(chart => `chart not drawn: ${chart.ariaLabel ?? chart.id}`);
  for (const chart of charts) {
    const {left, top, width, height} = chart.getBoundingClientRect();
    for (let i = 0; i < 25; i++) {
      chart.firstElementChild?.dispatchEvent(new MouseEvent("mousemove", {bubbles: true,
        clientX: left + width * (i % 5 + 0.5) / 5, clientY: top + height * (Math.floor(i / 5) + 0.5) / 5}));
    }
  }
  const buttons = [...document.querySelectorAll(".legend button:first-child")];
  [...buttons, ...buttons].forEach(button => button.click());
  if ([...document.querySelectorAll("iframe")].some(frame => frame.contentDocument === null)) {
    problems.push("hidden frame: its content cannot be checked");
  }
  if (document.querySelector("b")) problems.push("markup: a name became a <b> element");
  if (top === self && document.documentElement.scrollWidth > innerWidth) {
    problems.push(`too wide: it scrolls sideways in a window of ${innerWidth} px`);
  }
  if ([...document.querySelectorAll("table")].some(table => table.getBoundingClientRect().right > innerWidth)) {
    problems.push(`table cut off: it runs out of a window of ${innerWidth} px`);
  }
  return {charts: charts.length, problems};
}

export async function inspect(openTab, file) {
  const url = pathToFileURL(file).href;
  const tab = await openTab();
  const problems = new Set();
  const frames = new Map();
  const request = address => {
    if (address !== url && !/^(data|about|blob):/.test(address)) problems.add(`request: ${address}`);
  };
  tab.on("Network.requestWillBeSent", event => request(event.request.url));
  tab.on("Network.webSocketCreated", event => request(event.url));
  tab.on("Runtime.exceptionThrown", ({exceptionDetails: {exception, text}}) =>
    problems.add(`console error: ${exception?.description ?? text}`));
  tab.on("Runtime.consoleAPICalled", ({type, args}) => {
    if (type === "error" || type === "assert") {
      problems.add(`console error: ${args.map(arg => arg.description ?? arg.value).join(" ")}`);
    }
  });
  tab.on("Log.entryAdded", ({entry}) => {
    if (entry.level === "error") problems.add(`console error: ${entry.text}`);
  });
  tab.on("Runtime.executionContextCreated", ({context}) => frames.set(context.auxData.frameId, context.id));
  for (const domain of ["Page", "Runtime", "Log", "Network"]) await tab.send(`${domain}.enable`);

  const resize = width =>
    tab.send("Emulation.setDeviceMetricsOverride", {width, height: 900, deviceScaleFactor: 1, mobile: false});
  await resize(1280);
  await Promise.all([tab.next("Page.loadEventFired"), tab.send("Page.navigate", {url})]);
  let charts = 0;
  for (const width of [1280, 375]) {
    await resize(width);
    charts = 0;
    for (const contextId of frames.values()) {
      const {result, exceptionDetails} = await tab.send("Runtime.evaluate",
        {expression: `(${exercise})()`, contextId, awaitPromise: true, returnByValue: true});
      if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
      charts += result.value.charts;
      result.value.problems.forEach(problem => problems.add(problem));
    }
  }
  if (charts === 0) problems.add("chart not drawn: the page has none");
  await tab.close();
  return {charts, problems: [...problems]};
}
