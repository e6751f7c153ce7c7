// The WebAssembly build, in the browser, against the command that the page itself shows.

import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { COMMAND, launch } from "./browser.js";

const browser = await launch();
const page = await browser.open();
after(browser.close);

function corpus(...names) {
  const lines = names.flatMap((name) => readFileSync(join(import.meta.dirname, `../../tests/corpus/${name}.jsonl`), "utf8").trim().split("\n"));
  return lines.map((line) => JSON.parse(line));
}

function onPage(question, format) {
  return page.evaluate(async (task) => (await import("./engine.js")).perform(task, AbortSignal.timeout(60_000)), { question, format });
}

/** No Singular is on its path, as none is in the browser. */
function byCommand(line) {
  const options = { env: { PATH: dirname(COMMAND) }, maxBuffer: 1 << 28 };
  return new Promise((resolve) => execFile("/bin/sh", ["-c", line], options, (_, stdout, stderr) => resolve({ stdout, stderr })));
}

/** Gives the number of rows that had an answer. The others must have the command's reason. */
async function agree(rows, options, format = "json") {
  let answered = 0;
  for (const { id, field, modulus, curve, other, shioda, igusa_clebsch } of rows) {
    const given = { ...options, field, modulus, curve, other, shioda, "igusa-clebsch": igusa_clebsch?.join(", ") };
    const question = Object.entries(given).filter(([, value]) => value !== undefined).map(([name, value]) => [name, String(value)]);
    const { command, error, hasTrapped } = await onPage(question, "page");
    assert.ok(!hasTrapped, `${id}: ${error}`);
    const [ours, theirs] = await Promise.all([onPage(question, format), byCommand(`${command} --format ${format}`)]);
    if (ours.error) assert.ok(theirs.stderr.includes(ours.error.split(/[;\n]/)[0]), `${id}: ${ours.error}, against ${theirs.stderr}`);
    else assert.equal(ours.text.trimEnd(), theirs.stdout.trimEnd(), `${id ?? curve}: ${command}`);
    answered += Number(!ours.error);
  }
  return answered;
}

const allAgree = async (rows, ...rest) => assert.equal(await agree(rows, ...rest), rows.length);
const every = (step, rows) => rows.filter((_, i) => i % step === 0);
const finite = corpus("paper", "small", "large", "extension", "high_genus", "special", "binary", "typed");
const zero = corpus("rationals", "number_fields");

test("groups over every kind of field", () => allAgree([...finite, ...zero], { command: "aut", backend: "direct" }));
test("groups by Gröbner bases", () => allAgree(every(3, finite), { command: "aut" }));
test("isomorphisms", () => allAgree(corpus("pairs", "pairs_binary", "pairs_zero"), { command: "iso" }));
test("families", () => allAgree(corpus("families"), { command: "family" }));
test("special primes", () => allAgree(corpus("primes"), { command: "primes" }));
test("Jacobians", () => allAgree(corpus("jacobians"), { command: "decompose" }));
test("curves from invariants", () => allAgree(corpus("moduli").filter((row) => row.igusa_clebsch), { command: "reconstruct" }));
test("curves of genus 3 from invariants", async () => {
  const curves = ["x^7 + 2*x^3 + x + 1", "x^8 + x^5 + 1", "x^8 + 2*x^6 + 3*x^2 + 5", "x^7 + 3*x^4 + x"];
  for (const field of ["Q", "2^61-1"]) {
    const shioda = (curve) => JSON.parse(execFileSync(COMMAND, ["invariants", "--json", "--field", field, curve])).shioda.join(", ");
    await allAgree(curves.map((curve) => ({ field, shioda: shioda(curve) })), { command: "reconstruct" });
  }
});
test("strata", () => allAgree([{ field: "Q" }, { field: "3" }], { command: "types", genus: 4, strata: true }));
test("invariants in several parameters", () => allAgree([{ curve: "x^6 + a*x^4 + b*x^2 + 1" }], { command: "invariants" }));
test("twists", () => allAgree(every(5, finite), { command: "twists", backend: "direct" }));

test("models", async () => {
  await allAgree(corpus("models"), { command: "reduce" });
  await allAgree(every(3, corpus("models")), { command: "reduce", twist: true });
});

test("the other questions, answered or refused", async () => {
  const rows = every(11, [...finite, ...zero]).filter((row) => row.expect.geometric.order <= 24);
  for (const options of [{ command: "screen" }, { command: "quotients" }, { command: "quotients", closure: true }, { command: "invariants" }]) {
    assert.ok((await agree(rows, options)) > rows.length / 3);
  }
});

test("every format", async () => {
  const rows = [...every(97, finite), { curve: "-x^6 + x^3 + 2" }, { field: "Q(i)", curve: "x^5 + i*x^3 + x" }];
  for (const format of ["text", "latex", "gap", "gp", "sage", "magma"]) await allAgree(rows, { command: "aut" }, format);
  await allAgree([{ curve: "x^8 + 14*x^4 + 1" }], { command: "quotients" }, "dot");
});

test("numbers that pass 32 bits", async () => {
  // The characteristic, the size of the field, the order of the group, an exponent and the degree of an extension.
  const fields = ["2^31-1", "4294967291", "4294967311", "2^61-1", "2^64-59", "65537^2", "7^12", "2^32", "2^33", "2^64"];
  const curves = (field) => (field.match(/^2\^\d+$/) ? ["y^2 + y = x^5 + a^4294967297*x^3"] : ["x^5 + x", "x^6 + 4294967299*x^3 + 1"]);
  const rows = fields.flatMap((field) => curves(field).map((curve) => ({ field, curve })));
  for (const command of ["aut", "twists", "invariants", "quotients"]) await allAgree(rows, { command });
  await allAgree(rows, { command: "aut", over: 2 ** 32 + 1 });
  await allAgree([{ field: "2003", curve: "x^2003 - x" }, { field: "2", curve: "y^2 + y = x^4097" }], { command: "screen" });
  await allAgree([{ field: "2003" }, { field: "2" }], { command: "types", genus: 1024 });
  await allAgree([{ field: "2" }, { field: "8191" }], { command: "types", genus: 4095 });
  await allAgree([{ field: "2003" }], { command: "types", genus: 1001 });
});

test("numbers of every size are factored", async () => {
  const script = "setrand(1); for(b = 11, 58, print(randomprime([2^b, 2^(b + 1)]), \" \", randomprime([2^(b + b % 7), 2^(b + 8)])))";
  const pairs = execFileSync("gp", ["-q", "-f"], { input: script, encoding: "utf8" }).trim().split("\n");
  assert.equal(pairs.length, 48);
  for (const [p, q] of pairs.map((pair) => pair.split(" "))) {
    const model = async (factor) => (await onPage([["command", "reduce"], ["curve", `${factor}*(x^5 + x + 3)`]], "json")).text;
    const [found, expected] = [await model(`${p}^2*${q}`), await model(q)].map(JSON.parse);
    assert.deepEqual([found.curve, found.proved], [expected.curve, true]);
  }
});
