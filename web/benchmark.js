// node web/benchmark.js [TABLE]: the time from opening the page to an answer, and a table against one core of the command.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { COMMAND, idle, launch } from "./tests/browser.js";

const RUNS = 5;
const EVERYDAY = [["Q", "x^6 + x^3 + 2"], ["Q", "[x^2 + x, x^3 + 1]"], ["Q(i)", "x^8 + 14*x^4 + 1"], ["7", "x^5 + x^3 + x"], ["2^8", "y^2 + y = x^5"], ["2^127-1", "x^5 + 17"]];

async function median(measure) {
  const times = [];
  for (let run = 0; run < RUNS; run++) times.push(await measure());
  return Math.round(times.sort((a, b) => a - b)[RUNS >> 1]);
}

/** By the page's own clock, which starts when it is opened. */
const timeOf = (page, selector) => page.waitForFunction((own) => document.querySelector(own) && performance.now(), selector).then((time) => time.jsonValue());

const browser = await launch();
for (const [field, curve] of EVERYDAY) {
  const time = await median(async () => {
    // Each page has a profile of its own, so nothing is cached.
    const page = await browser.open(`#field=${encodeURIComponent(field)}&curve=${encodeURIComponent(curve)}`);
    return timeOf(page, "#answer .command").finally(() => page.context().close());
  });
  console.log(`${time} ms  ${curve} over ${field}`);
}

const table = process.argv[2] ?? join(tmpdir(), "hyperaut-table.jsonl");
if (!process.argv[2]) writeFileSync(table, execFileSync(COMMAND, ["random", "--field", "Q", "--genus", "2", "--count", "60000"], { maxBuffer: 1 << 28 }));
let expected;
const native = await median(() => {
  const start = performance.now();
  expected = execFileSync(COMMAND, ["aut", "--jobs", "1", "--format", "csv", "--input", table], { maxBuffer: 1 << 28, encoding: "utf8", stdio: "pipe" });
  return performance.now() - start;
});
const inBrowser = await median(async () => {
  const page = await browser.open("#curve=x^5+1");
  await idle(page);
  await page.getByRole("button", { name: "A table" }).click();
  await page.evaluate(() => addEventListener("change", () => (window.start = performance.now()), { capture: true }));
  await page.setInputFiles("#file", table);
  const time = (await timeOf(page, "#answer .exports")) - (await page.evaluate(() => window.start));
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Save the CSV").click()]);
  if (readFileSync(await download.path(), "utf8") !== expected) throw new Error("the page's CSV is not the command's");
  await page.context().close();
  return time;
});
console.log(`the table: ${inBrowser} ms, against ${native} ms: ${(inBrowser / native).toFixed(1)} times`);
await browser.close();
