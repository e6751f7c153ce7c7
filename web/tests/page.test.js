// The page, used as a person would.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { COMMAND, SITE, idle, launch } from "./browser.js";

const browser = await launch();
after(browser.close);

const address = (options) => "#" + Object.entries(options).map((pair) => pair.map(encodeURIComponent).join("=")).join("&");
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const box = (page, name) => page.locator(`[name=${name}]:visible`);
const command = (words, input) => execFileSync(COMMAND, words, { input, encoding: "utf8", env: {}, stdio: "pipe" });
/** It does not end within a test. */
const SLOW = { command: "reduce", curve: "(2^521 - 1)*(2^127 - 1)*(x^5 + x + 3)", timeout: 3600 };

/** The answer's words, with each formula as its LaTeX. */
async function answer(page) {
  await idle(page);
  return page.locator("#answer").evaluate((article) => {
    const copy = article.cloneNode(true);
    copy.querySelectorAll(".katex").forEach((formula) => formula.replaceWith(formula.querySelector("annotation").textContent));
    return copy.textContent;
  });
}

function visit(name, hash, steps, options) {
  test(name, async () => {
    const page = await browser.open(hash, options);
    await steps(page);
    assert.deepEqual(page.faults, []);
    assert.equal(await page.locator(".katex-error").count(), 0);
    await page.context().close();
  });
}

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(([name, text]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], name));
    return transfer;
  }, [name, text]);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

async function saved(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save the CSV")]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

visit("a curve is typed, by keyboard alone", "", async (page) => {
  while (!(await box(page, "curve").evaluate((own) => own === document.activeElement))) await page.keyboard.press("Tab");
  await page.keyboard.type("y^2 = x^5 + x^3 + 8x");
  await page.keyboard.press("Tab");
  await page.keyboard.type("7\n");
  assert.match(await answer(page), /^y\^\{2\} = x\^\{5\} \+ x\^\{3\} \+ x over \\mathbb\{F\}_\{7\}, genus 2.*24 automorphisms.*12 automorphisms/);
  assert.equal(new URL(page.url()).hash, address({ command: "aut", curve: "y^2 = x^5 + x^3 + 8x", field: 7 }));
  while ((await page.evaluate(() => document.activeElement.textContent)) !== "Twists") await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  assert.match(await answer(page), /9 twists/);
  await page.goBack();
  await page.getByText("24 automorphisms").waitFor();
});

visit("every example has an answer", "", async (page) => {
  for (const subject of await page.locator("#subjects button").all()) {
    await subject.click();
    for (const link of await page.locator("#examples a:visible").all()) {
      const before = await page.locator("#answer .command").allTextContents();
      await link.click();
      await page.waitForFunction((before) => (document.querySelector("#answer .command")?.textContent ?? before) !== before, before[0]);
      assert.equal(await page.locator(".error, .katex-error").count(), 0);
    }
  }
});

visit("every question is one click away", address({ curve: "x^6 + 3*x^2 + 2" }), async (page) => {
  const shown = [];
  for (const button of await page.locator("#questions button:visible").all()) {
    await button.click();
    await idle(page);
    shown.push(await page.locator("#answer .command, .error").textContent());
    assert.equal(await page.locator(".katex-error").count(), 0);
  }
  assert.match(shown.splice(1, 1)[0], /infinitely many.*give D/);
  const asked = ["aut", "quotients", "quotients --closure", "decompose", "invariants", "reduce", "reduce --twist", "primes", "screen"];
  assert.deepEqual(shown, asked.map((words) => `hyperaut ${words} 'x^6 + 3*x^2 + 2'`));
});

visit("two curves, a family and invariants have their places", "", async (page) => {
  await press(page, "Two curves");
  await box(page, "curve").fill("x^6 + x + 1");
  await box(page, "other").fill("2*x^6 + 2*x + 2");
  await press(page, "Compute");
  assert.match(await answer(page), /twist/);
  await press(page, "A family");
  await box(page, "curve").fill("x^6 + t*x^3 + 1");
  await box(page, "field").fill("Q(t)");
  await press(page, "Compute");
  assert.match(await answer(page), /t\^\{2\} \+ 50 = 0/);
  await press(page, "From invariants");
  await box(page, "field").fill("25");
  await page.locator("#list").selectOption("g2");
  await page.locator("#invariants").fill("1, a, 2");
  await press(page, "Compute");
  assert.match(await answer(page), /hyperaut reconstruct --field 25 --g2 '1, a, 2'/);
});

visit("a pasted program is read as the command reads it", "", async (page) => {
  await box(page, "curve").fill("R<x> := PolynomialRing(GF(11));\nC := HyperellipticCurve(x^5 + 1, x);");
  await press(page, "Compute");
  assert.match(await answer(page), /^y\^\{2\} \+ x y = x\^\{5\} \+ 1 over \\mathbb\{F\}_\{11\}/);
});

for (const hash of ["#curve=x^5+2*x+1", "#curve=x%5E5+%2B+2+x+%2B+1", "#curve=x%5E5%20+%202x%20+%201"]) {
  visit(`a plus sign in ${hash}`, hash, async (page) => assert.match(await answer(page), /^y\^\{2\} = x\^\{5\} \+ 2 x \+ 1 /));
}

visit("an option that would be ignored is refused", "#curve=x^5-a&field=9&modulos=a^2+1", async (page) => {
  assert.match(await answer(page), /^the address has a `modulos`/);
});

visit("branch points have the colours of their orbits", address({ curve: "x^5 + 3*x^3 + x", field: "Q(i)" }), async (page) => {
  await idle(page);
  const colours = await page.locator(".plane .point").evaluateAll((dots) => dots.map((dot) => [dot.textContent, getComputedStyle(dot).fill]));
  const orbitOfInfinity = colours.filter(([, colour]) => colour === new Map(colours).get("∞")).map(([name]) => name);
  assert.deepEqual([colours.length, orbitOfInfinity], [6, ["0", "∞"]]);
});

visit("the quotients have their diagram", address({ command: "quotients", curve: "x^6 + 3*x^2 + 2" }), async (page) => {
  await page.locator(".diagram line").first().waitFor({ state: "attached" });
  assert.deepEqual([await page.locator(".diagram .box").count(), await page.locator(".diagram line").count()], [3, 2]);
});

visit("an answer is copied", address({ curve: "x^6 + x^3 + 2" }), async (page) => {
  for (const [name, format] of [["LaTeX", "latex"], ["JSON", "json"], ["Sage", "sage"], ["Magma", "magma"], ["GP", "gp"], ["GAP", "gap"]]) {
    await press(page, name);
    await idle(page);
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    assert.equal(copied.trimEnd(), command(["aut", "x^6 + x^3 + 2", "--format", format]).trimEnd());
  }
});

visit("an error points at its place, and the text is kept", address({ curve: "x^5 + 2*) + 1", field: 7 }), async (page) => {
  assert.match(await answer(page), /column 9/);
  const state = await box(page, "curve").evaluate((own) => [own.value, own.selectionStart, own === document.activeElement]);
  assert.deepEqual(state, ["x^5 + 2*) + 1", 8, true]);
});

visit("work is stopped, or runs out of time, and the next question is answered", address(SLOW), async (page) => {
  await press(page, "Stop");
  await page.getByText("Stopped.").waitFor();
  await page.goto(browser.address + address({ command: "aut", curve: "x^2040 + x^1020 + 3", field: "2^521-1", elements: true, timeout: 0.001 }));
  await page.getByText("timed out after 0.001 s").waitFor();
  await page.getByText("Bolza").getByRole("link").click();
  await page.getByText("48 automorphisms").waitFor();
});

const MARKUP = "<img src=x onerror=alert(1)>$\\href{javascript:alert(1)}{x}$";
for (const options of [{ curve: MARKUP }, { curve: "x^5 + 1", field: MARKUP }, { command: MARKUP, curve: "x^5 + 1" }, { curve: "x^5 + 1", [MARKUP]: 1 }, { curve: `x^5 + 1 # ${MARKUP}` }]) {
  visit(`text stays text in ${JSON.stringify(options)}`, address(options), async (page) => {
    assert.match(await answer(page), /<|img/);
    assert.equal(await page.locator("img, #answer a").count(), 0);
  });
}

visit("a table is dropped, tallied and saved", address({ curve: "x^5 + 1", field: 7 }), async (page) => {
  const text = `label,curve\r\na,x^5 - x\r\n=1+1,x^6 + x + 1\r\n${MARKUP},x^5 + <b>\r\nd,x^6 + x + 3\r\n`;
  await drop(page, "<i>curves.csv", text);
  assert.match(await answer(page), /^<i>curves.csv: 3 answered, 1 failed.*2C_\{2\} = .*1\\mathrm\{GL\}.*line 4: /s);
  let expected;
  assert.throws(() => command(["aut", "--input", "-", "--format", "csv"], text), (fault) => Boolean((expected = fault.stdout)));
  assert.equal((await saved(page)).text, expected);
  assert.equal(await page.locator("img, #answer b, #answer i").count(), 0);
});

visit("a packed download from the LMFDB is chosen, and asked another question", "", async (page) => {
  const text = '# Genus 2 curves downloaded from the LMFDB on 1 May 2025.\n# Each entry in the following data list has the form:\n#    [Label, Equation]\n\n"169.a.169.1"\t[[0, 0, 0, 0, 1, 1], [1, 1, 0, 1]]\n';
  await press(page, "A table");
  await page.locator("#file").setInputFiles({ name: "lmfdb.txt.gz", mimeType: "application/gzip", buffer: gzipSync(text) });
  assert.match(await answer(page), /1 answered, 0 failed.*D_\{6\}/);
  await press(page, "Invariants");
  await idle(page);
  assert.equal((await saved(page)).text, command(["invariants", "--input", "-", "--format", "csv"], text));
});

visit("a table that is stopped keeps its answers, and says that they are not all", "", async (page) => {
  await drop(page, "long.txt", "x^6 + x^3 + 2\n".repeat(300_000));
  await page.getByText(/[1-9]\d* answered/).waitFor();
  await press(page, "Stop");
  assert.match(await answer(page), /The work was stopped/);
  const { name, text } = await saved(page);
  assert.deepEqual([name, text.split("\n")[1].includes("D6")], ["long-answers-incomplete.csv", true]);
});

test("a full memory costs one question, or one row", async (context) => {
  const small = await launch(["--js-flags=--wasm-max-mem-pages=400"]);
  context.after(small.close);
  const page = await small.open(address({ curve: "x^20000 + 1", field: "2^1279-1" }));
  assert.match(await answer(page), /memory is full/);
  await drop(page, "rows.csv", `field,curve\n7,x^5 + 1\n2^1279-1,x^20000 + 1\nQ,x^5 - x\n`);
  assert.match(await answer(page), /2 answered, 1 failed.*line 3: the browser's memory is full/s);
  assert.deepEqual((await saved(page)).text.match(/C10|memory|GL2/g), ["C10", "memory", "GL2"]);
});

for (const colorScheme of ["light", "dark"]) {
  const options = { colorScheme, viewport: { width: 360, height: 700 } };
  visit(`nothing overflows a ${colorScheme} phone`, address({ command: "quotients", curve: "x^8 + 14*x^4 + 1" }), async (page) => {
    await idle(page);
    await page.getByText("Options").click();
    const [width, paper] = await page.evaluate(() => [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor]);
    assert.deepEqual([width, Number(paper.match(/\d+/)) > 128], [360, colorScheme === "light"]);
  }, options);
}

test("the site is at most 2.5 MB compressed", () => {
  const files = readdirSync(SITE, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const size = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(file.parentPath, file.name))).length, 0);
  assert.ok(size <= 2_500_000, `${size} bytes`);
});
