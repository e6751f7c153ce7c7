import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["page/built"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.worker, katex: "readonly" } } },
  { files: ["tests/*.js", "benchmark.js"], languageOptions: { globals: globals.node } },
  // Users' text stays text.
  { rules: { "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property }))] } },
];
