// A static host on loopback, and headless Chromium.

import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { chromium } from "playwright-core";

const target = process.env.CARGO_TARGET_DIR ?? join(import.meta.dirname, "../../target");
export const SITE = process.env.HYPERAUT_SITE ?? join(target, "site");
export const COMMAND = process.env.HYPERAUT_COMMAND ?? join(target, "release/hyperaut");

/** The site stands under a path, and the host does not know WebAssembly. */
const PREFIX = "/~someone/hyper%20aut/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

export async function launch(args = []) {
  const server = createServer(async ({ url }, response) => {
    const file = url.startsWith(PREFIX) ? url.slice(PREFIX.length) || "index.html" : "missing";
    const content = await readFile(join(SITE, file)).catch(() => undefined);
    response.writeHead(content ? 200 : 404, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" }).end(content);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const address = `http://127.0.0.1:${server.address().port}${PREFIX}`;
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args });

  /** `page.faults` collects what must never happen: errors, dialogues, missing files, and requests to anywhere else. */
  async function open(hash = "", options = {}) {
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
    const page = Object.assign(await context.newPage(), { faults: [] });
    page.on("pageerror", (fault) => page.faults.push(String(fault)));
    page.on("dialog", (dialog) => page.faults.push(dialog.message()) && dialog.dismiss());
    page.on("console", (message) => message.type() === "error" && page.faults.push(message.text()));
    context.on("request", (request) => request.url().replace("blob:", "").startsWith(new URL(address).origin) || page.faults.push(request.url()));
    context.on("response", (response) => response.ok() || page.faults.push(response.url()));
    await page.goto(address + hash);
    return page;
  }
  return { open, address, close: () => browser.close().then(() => server.close()) };
}

/** Waits until the page has no work. */
export const idle = (page) => page.waitForSelector("#answer[aria-busy=false]", { state: "attached", timeout: 120_000 });
