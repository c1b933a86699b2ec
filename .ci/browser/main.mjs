import {existsSync, readdirSync, statSync} from "node:fs";
import {join} from "node:path";
import {withChromium} from "./chromium.mjs";
import {inspect} from "./inspect.mjs";

const pagesUnder = path => statSync(path).isDirectory()
  ? readdirSync(path).sort().flatMap(name => pagesUnder(join(path, name)))
  : [path].filter(file => /\.html?$/i.test(file));

const files = process.argv.slice(2).flatMap(folder => {
  const found = existsSync(folder) ? pagesUnder(folder) : [];
  if (found.length === 0) {
    console.error(`.ci/pages: no HTML file under ${folder}`);
    process.exit(2);
  }
  return found;
});

await withChromium(async openTab => {
  for (const file of files) {
    const {charts, problems} = await inspect(openTab, file);
    console.log(`${problems.length ? "FAIL" : "ok  "} ${file} (charts: ${charts})`);
    problems.forEach(problem => console.log(`       ${problem.slice(0, 400)}`));
    if (problems.length) process.exitCode = 1;
  }
});
