// Checks README.md and docs/ under a folder: that each link's file and anchor exist, that each page
// can be reached, and that the launcher knows each command and option in a code block.
import {spawnSync} from "node:child_process";
import {existsSync, readFileSync, readdirSync} from "node:fs";
import {dirname, join, relative, resolve} from "node:path";

const [root, launcher] = process.argv.slice(2).map(path => resolve(path));
const pages = ["README.md", ...readdirSync(join(root, "docs")).map(name => `docs/${name}`)]
  .filter(name => name.endsWith(".md")).map(name => join(root, name));
const FENCE = /^ *```(\w*)\n(.*?)^ *```/gms;
const prose = page => readFileSync(page, "utf8").replace(FENCE, "");

// As GitHub makes them from headings.
function anchors(page) {
  const found = new Set();
  for (const [, heading] of prose(page).matchAll(/^#+ +(.*)/gm)) {
    const slug = heading.replace(/\]\(.*?\)/g, "").toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "").trim().replaceAll(" ", "-");
    let copy = 0;
    while (found.has(copy ? `${slug}-${copy}` : slug)) copy++;
    found.add(copy ? `${slug}-${copy}` : slug);
  }
  return found;
}

const linked = new Set([pages[0]]);
function* brokenLinks(page) {
  const text = prose(page).replace(/`[^`]*`/g, "");
  for (const link of text.matchAll(/\]\(<?([^)\s>]+)|^\[[^\]]+\]: +(\S+)|\b(?:src|href)="([^"]+)"/gm)) {
    const address = link[1] ?? link[2] ?? link[3];
    if (/^[a-z]+:/.test(address)) continue;
    const [path, anchor] = decodeURI(address).split("#");
    const target = path ? resolve(dirname(page), path) : page;
    if (target !== page) linked.add(target);
    if (!existsSync(target) || relative(root, target).startsWith("..")) {
      yield `no such file: ${address}`;
    } else if (anchor && target.endsWith(".md") && !anchors(target).has(anchor)) {
      yield `no such heading: ${address}`;
    }
  }
}

const helps = new Map();
function help(command) {
  if (!helps.has(command)) {
    const {stdout} = spawnSync(launcher, [...command.split(" "), "--help"], {encoding: "utf8"});
    helps.set(command, stdout?.includes(`thirring ${command}`) ? stdout : null);
  }
  return helps.get(command);
}

function* brokenCommands(page) {
  const lines = [...readFileSync(page, "utf8").matchAll(FENCE)].filter(block => block[1] === "sh")
    .flatMap(block => block[2].replaceAll("\\\n", " ").split("\n"));
  for (const line of lines) {
    const call = line.match(/^((?:[\w.]+\/)*)thirring +(history \w+|[a-z]+)([^#|>;]*)/);
    if (!call) continue;
    const [, folder, command, rest] = call;
    const words = rest.replace(/'.*?'|".*?"/g, "").split(/[ =]+/);
    const sources = words.filter(word => /^(core|reports|benchmarks|docs|scripts)\//.test(word));
    for (const path of [...(folder ? [`${folder}thirring`] : []), ...sources]) {
      if (!existsSync(join(root, path))) yield `no such file: ${path}`;
    }
    // "profile" passes the words after a command's name on to that command.
    const inner = command === "profile" ? words.filter(word => /^[a-z]+$/.test(word)).map(help) : [];
    const known = [help(command), ...inner].join(" ").split(/[^\w-]+/);
    if (help(command) === null) yield `no such command: ${command}`;
    else yield* words.filter(word => /^--\w/.test(word) && !known.includes(word))
      .map(word => `no such option: ${command} ${word}`);
  }
}

const faults = pages.flatMap(page => [...brokenLinks(page), ...brokenCommands(page)].map(fault => [page, fault]));
faults.push(...pages.filter(page => !linked.has(page)).map(page => [page, "no page links to it"]));
faults.forEach(([page, fault]) => console.log(`${relative(root, page)}: ${fault}`));
console.log(`${root}: ${pages.length} pages, ${helps.size} commands, ${faults.length} faults`);
process.exitCode = faults.length ? 1 : 0;
