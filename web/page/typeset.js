// The blocks of the library's answer, with their formulas set by KaTeX.

import { html } from "./dom.js";

/** Setting a longer formula would freeze the page. */
const LONGEST_FORMULA = 4000;
const MILLISECONDS_AT_ONCE = 40;

/** @param {string} source */
function formula(source) {
  if (source.length > LONGEST_FORMULA) {
    return html("span", "remark", `(a formula of ${source.length} characters; copy the answer to see it)`);
  }
  const element = html("span", "");
  katex.render(source, element, { throwOnError: false, strict: false });
  return element;
}

/**
 * Undoes the two escapes that the library has for words in LaTeX.
 * @param {string} text
 */
function words(text) {
  return text.replace(/\{\\ttfamily\\char(\d+)\}|U\+([0-9A-F]{4})/g, (_, decimal, hexadecimal) =>
    String.fromCodePoint(decimal ? Number(decimal) : parseInt(hexadecimal, 16)),
  );
}

/**
 * Words, with formulas between dollar signs.
 * @param {string} text
 */
export function line(text) {
  return text.split("$").map((part, i) => (i % 2 ? formula(part) : words(part)));
}

/**
 * Appends a block, and yields after each of its lines.
 * @param {HTMLElement} parent
 * @param {Block} block
 * @param {boolean} isHeading
 */
function* setBlock(parent, block, isHeading) {
  if (block === "gap") return;
  if ("sentence" in block) {
    parent.append(html(isHeading ? "h2" : "p", block.sentence.startsWith(" ") ? "remark" : "", ...line(block.sentence)));
  } else if ("entries" in block) {
    const list = parent.appendChild(html("dl", ""));
    for (const [label, text] of block.entries) {
      yield list.append(html("dt", label.startsWith(" ") ? "inner" : "", ...line(label)), html("dd", "", ...line(text)));
    }
  } else {
    const [hasHeader, rows] = block.table;
    const table = html("table", "");
    parent.append(html("div", "scroll", table));
    for (const [i, row] of rows.entries()) {
      const cells = row.map((cell) => html(hasHeader && i === 0 ? "th" : "td", /^\d+$/.test(cell) ? "number" : "", ...line(cell)));
      yield table.append(html("tr", "", ...cells));
    }
  }
}

/**
 * A long answer comes in parts, between which the page stays usable.
 * @param {HTMLElement} parent
 * @param {Block[]} blocks
 * @param {AbortSignal} signal
 */
export async function setBlocks(parent, blocks, signal) {
  let start = performance.now();
  for (const [i, block] of blocks.entries()) {
    const lines = setBlock(parent, block, blocks[i - 1] === "gap" && blocks[i + 1] !== undefined);
    while (!lines.next().done) {
      if (performance.now() - start < MILLISECONDS_AT_ONCE) continue;
      await new Promise((resolve) => setTimeout(resolve));
      signal.throwIfAborted();
      start = performance.now();
    }
  }
}
