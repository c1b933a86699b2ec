// Starts headless Chromium and speaks the DevTools protocol to it over a pipe.
import {spawn} from "node:child_process";
import {EventEmitter, once} from "node:events";
import {mkdtempSync, rmSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";

const PATIENCE_MS = 120_000;

export async function withChromium(work) {
  const profile = mkdtempSync(join(tmpdir(), "thirring-pages-"));
  const child = spawn(process.env.CHROMIUM, [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update", "--remote-debugging-pipe",
    "--host-resolver-rules=MAP * ~NOTFOUND", `--user-data-dir=${profile}`,
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ], {stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"]});
  let log = "";
  child.stderr.on("data", text => log = (log + text).slice(-2000));
  const ended = once(child, "exit");
  const died = ended.then(() => Promise.reject(new Error(`Chromium ended early:\n${log}`)));
  died.catch(() => {});

  const messages = new EventEmitter();
  let unread = "";
  child.stdio[3].on("error", () => {});
  child.stdio[4].on("error", () => {}).setEncoding("utf8").on("data", text => {
    const parts = (unread + text).split("\0");
    unread = parts.pop();
    for (const message of parts.map(part => JSON.parse(part))) {
      messages.emit(message.id ? `reply ${message.id}` : `${message.sessionId} ${message.method}`, message);
    }
  });
  const next = async name =>
    (await Promise.race([once(messages, name, {signal: AbortSignal.timeout(PATIENCE_MS)}), died]))[0];
  let sent = 0;
  async function send(method, params = {}, sessionId = undefined) {
    child.stdio[3].write(JSON.stringify({id: ++sent, method, params, sessionId}) + "\0");
    const reply = await next(`reply ${sent}`);
    if (reply.error) throw new Error(`${method}: ${reply.error.message}`);
    return reply.result;
  }

  async function openTab() {
    const {targetId} = await send("Target.createTarget", {url: "about:blank"});
    const {sessionId} = await send("Target.attachToTarget", {targetId, flatten: true});
    return {
      send: (method, params) => send(method, params, sessionId),
      on: (event, listener) => messages.on(`${sessionId} ${event}`, ({params}) => listener(params)),
      next: event => next(`${sessionId} ${event}`),
      close: () => send("Target.closeTarget", {targetId}),
    };
  }

  try {
    return await work(openTab);
  } finally {
    child.kill();
    await ended.catch(() => {});
    try {
      rmSync(profile, {recursive: true, force: true, maxRetries: 10});
    } catch {
      // Chromium's child processes can outlive it and still write there.
    }
  }
}
