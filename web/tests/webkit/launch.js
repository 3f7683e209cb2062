// Drives the system's WebKitGTK over WebDriver. It needs a display, such as xvfb-run gives.

import { spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { findBrowser } from "../support/browsers.js";
import { startServer } from "../support/server.js";

const patience = 180_000;

/** The driver cannot pick a port itself. */
async function freePort() {
  const server = await startServer();
  await server.close();
  return new URL(server.origin).port;
}

/** Resolves to the first truthy result of check. */
export async function until(what, check) {
  const deadline = Date.now() + patience;
  while (Date.now() < deadline) {
    const result = await check();
    if (result) return result;
    await sleep(100);
  }
  throw new Error(`Timed out waiting for ${what}.`);
}

export async function launchWebKit() {
  const port = await freePort();
  const driver = spawn(findBrowser("webkit"), ["--host=127.0.0.1", `--port=${port}`], { stdio: "ignore" });
  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  let session;
  try {
    await until("the driver", () => send("GET", "/status").catch(() => false));
    session = await send("POST", "/session", { capabilities: {} });
  } catch (failure) {
    driver.kill();
    throw failure;
  }
  const command = (path, body = {}) => send("POST", `/session/${session.sessionId}${path}`, body);
  const find = (selector) => command("/element", { using: "css selector", value: selector });
  const evaluate = (code, ...args) => command("/execute/sync", { script: `return (${code})(...arguments)`, args });
  return {
    version: session.capabilities.browserVersion,
    evaluate,
    $$eval: (selector, code, argument) =>
      evaluate(`(s, a) => (${code})([...document.querySelectorAll(s)], a)`, selector, argument),
    async goto(url) {
      await command("/url", { url: "about:blank" }); // a change of fragment alone would load nothing
      await command("/url", { url });
    },
    reload: () => command("/refresh"),
    click: (selector) => evaluate((selector) => document.querySelector(selector).click(), selector),
    upload: async (selector, path) =>
      command(`/element/${Object.values(await find(selector))[0]}/value`, { text: path }),
    enterFrame: async (selector) => command("/frame", { id: await find(selector) }),
    async close() {
      await send("DELETE", `/session/${session.sessionId}`).finally(() => driver.kill());
    },
  };
}
