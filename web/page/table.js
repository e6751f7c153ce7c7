// A file of curves: progress, a tally, and the answers as CSV.

import { refusal } from "./answer.js";
import { button, html } from "./dom.js";
import { perform } from "./engine.js";
import { setBlocks } from "./typeset.js";

/** The CSV has all the failures. */
const MOST_REMARKS = 20;

class Table {
  /** @param {File} file */
  constructor(file) {
    this.file = file;
    this.header = "";
    this.rows = this.failed = 0;
    /** @type {string[]} */
    this.lines = [];
    /** @type {Map<string, number>} */
    this.tally = new Map();
    /** @type {Set<string>} */
    this.remarks = new Set();
    this.progress = Object.assign(html("progress", ""), { max: file.size, value: 0, ariaLabel: "The part of the file that has been read" });
    this.summary = html("p", "", file.name);
    this.command = html("pre", "command");
  }

  /** @param {News} news */
  add(news) {
    this.header = news.header ?? this.header;
    if (news.command) this.command.textContent = `${news.command} --format csv`;
    this.rows += news.rows;
    this.failed += news.failures.length;
    this.lines.push(news.lines);
    for (const [key, count] of news.tally) this.tally.set(key, (this.tally.get(key) ?? 0) + count);
    for (const remark of [...news.notes, ...news.failures]) if (this.remarks.size < MOST_REMARKS) this.remarks.add(remark);
    this.progress.value = news.bytes;
    this.summary.textContent = `${this.file.name}: ${this.rows - this.failed} answered, ${this.failed} failed`;
  }

  /** @param {boolean} isComplete */
  save(isComplete) {
    const href = URL.createObjectURL(new Blob([this.header, "\n", ...this.lines], { type: "text/csv" }));
    const download = `${this.file.name.replace(/\..*/, "")}-answers${isComplete ? "" : "-incomplete"}.csv`;
    Object.assign(html("a", ""), { href, download }).click();
  }

  /** @returns {Block[]} */
  tallied() {
    const rows = [...this.tally].map(([key, count]) => [String(count), ...key.split("\t")]);
    rows.sort((a, b) => Number(a[1]) - Number(b[1]) || a[2].localeCompare(b[2]) || Number(a[3]) - Number(b[3]));
    const body = rows.map(([count, , whole, , own]) => [count, whole, own]);
    return body.length ? [{ table: [true, [["curves", "over the closure", "over the field"], ...body]] }] : [];
  }
}

/**
 * After a trap a new worker goes on, and the row that it happened in is a failure. One that happens outside a row ends the work.
 * @param {Table} table
 * @param {import("./address.js").Question} question
 * @param {AbortSignal} signal
 * @returns {Promise<Partial<Failure>>}
 */
async function answerRows(table, question, signal) {
  for (let breakdown; ; ) {
    const done = table.rows;
    /** @type {Partial<Failure>} */
    const reply = await perform({ question, file: table.file, done, breakdown }, signal, (news) => table.add(news));
    if (!reply.hasTrapped || (breakdown && table.rows === done)) return reply;
    breakdown = reply.error;
  }
}

/**
 * @param {HTMLElement} article
 * @param {import("./address.js").Question} question
 * @param {File} file
 * @param {AbortSignal} signal
 */
export async function showTable(article, question, file, signal) {
  const [table, rest] = [new Table(file), html("div", "")];
  article.append(table.summary, table.progress, rest);
  const { error, option } = await answerRows(table, question, signal).catch((fault) => ({
    error: signal.aborted ? "The work was stopped, so the rest of the file has no answers." : String(fault),
    option: null,
  }));
  table.progress.remove();
  if (error) rest.append(refusal({ error, option }));
  await setBlocks(rest, table.tallied(), new AbortController().signal);
  if (table.remarks.size) rest.append(html("pre", "", [...table.remarks].join("\n")));
  if (table.rows) rest.append(html("nav", "exports", button("Save the CSV", () => table.save(!error))), table.command);
}
