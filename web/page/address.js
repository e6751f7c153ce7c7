// The question in the address: the names and values of the command's options.

/** @typedef {[string, string][]} Question */

/**
 * A plus sign is a plus, as in a link that was typed. Only a form's encoding writes it for a space, and that gives itself away.
 * @param {string} hash
 * @returns {Question}
 */
export function decode(hash) {
  const isFromForm = /%2B|\+-\+|\+%3D|%2C\+/i.test(hash);
  const text = hash.replace(/^#/, "");
  return [...new URLSearchParams(isFromForm ? text : text.replaceAll("+", "%2B"))];
}

/** @param {Question} question */
export function encode(question) {
  // A bracket at the end of a link is often taken for part of the sentence around it.
  const escaped = (/** @type {string} */ text) => encodeURIComponent(text).replaceAll("(", "%28").replaceAll(")", "%29");
  return "#" + question.map((pair) => pair.map(escaped).join("=")).join("&");
}

/**
 * @param {Question} question
 * @param {string} name
 */
export function valuesOf(question, name) {
  return question.filter(([own]) => own === name).map(([, value]) => value);
}
