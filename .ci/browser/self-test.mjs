// Runs the check on a sound page and on pages with one fault each.
import assert from "node:assert/strict";
import {spawn} from "node:child_process";
import {once} from "node:events";
import {mkdtempSync, rmSync, writeFileSync} from "node:fs";
import {createServer} from "node:http";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {fileURLToPath} from "node:url";

const server = createServer((_, response) => response.end()).listen(0, "127.0.0.1");
await once(server, "listening");
const address = `http://127.0.0.1:${server.address().port}/`;
const chart = colour => `<div class="chart"><svg><rect width="9" height="9" fill="${colour}"/></svg></div>`;
const sound = chart("#0072b2");
const frame = inner => `<iframe srcdoc="${inner}"></iframe>`;
const pages = {
  "sound": [sound, null],
  "no-chart": ["<p>text</p>", "chart not drawn"],
  "empty-chart": [sound + '<div class="chart"></div>', "chart not drawn"],
  "axes-only": [chart("#e9ecf0"), "chart not drawn"],
  "blank-frame": [sound + frame("<canvas></canvas>"), "chart not drawn"],
  "sandboxed-frame": [sound + '<iframe sandbox srcdoc="text"></iframe>', "hidden frame"],
  "logged": [sound + "<script>console.error('oops')</script>", "console error: oops"],
  "thrown": [sound + "<script>missing()</script>", "console error: ReferenceError"],
  "thrown-in-frame": [sound + frame("<script>missing()</script>"), "console error: ReferenceError"],
  "fetch": [sound + `<script>fetch("${address}").catch(() => {})</script>`, `request: ${address}`],
  "second-file": [sound + '<img src="picture.png">', "request: file:"],
  "markup": [sound + "<b>name</b>", "markup"],
  "wide-table": [sound + '<div style="overflow: auto"><table width="600"><td>text</table></div>', "table cut off"],
  "wide": [sound + '<div style="width: 600px">text</div>', "too wide"],
};

const folder = mkdtempSync(join(tmpdir(), "thirring-self-test-"));
try {
  for (const [name, [body]] of Object.entries(pages)) {
    writeFileSync(join(folder, `${name}.html`), `<!DOCTYPE html>${body}`);
  }
  const main = fileURLToPath(new URL("main.mjs", import.meta.url));
  const check = spawn(process.execPath, [main, folder], {stdio: ["ignore", "pipe", "inherit"]});
  let output = "";
  check.stdout.on("data", text => output += text);
  const [code] = await once(check, "close");
  assert.equal(code, 1, output);
  const verdicts = output.split(/^(?=ok  |FAIL)/m);
  for (const [name, [, fault]] of Object.entries(pages)) {
    const verdict = verdicts.find(text => text.includes(join(folder, `${name}.html`))) ?? "";
    assert.ok(fault ? verdict.startsWith("FAIL") && verdict.includes(fault) : verdict.startsWith("ok"),
      `${name}: expected ${fault ?? "a pass"}, got\n${verdict}`);
  }
  console.log(`the page check passes a sound page and fails ${Object.keys(pages).length - 1} faulty ones`);
} finally {
  server.close();
  rmSync(folder, {recursive: true, force: true});
}
