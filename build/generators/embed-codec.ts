// jSquash's codecs fetch their WebAssembly by a URL, and add ImageData to Node's globals. As one module that holds its
// own bytes and has its own globals, a codec works in Node and under any bundler with no set-up.

import { readFileSync } from "node:fs";

const EXPORT = "export default Module;";
const WASM_URL = /new URL\("\w+\.wasm",import\.meta\.url\)\.href/;

export function generate(_output: string, [script, wasm]: string[]): string {
  const glue = readFileSync(script, "utf8");
  if (!glue.includes(EXPORT) || !WASM_URL.test(glue)) throw new Error(`${script} has changed; update embed-codec.ts`);
  return `// @ts-nocheck
/*! Includes a decoder of jSquash, Apache-2.0. Its notices are in licenses.txt. */
let scriptUrl = "";
const globalThis = {
  Uint8Array,
  Uint8ClampedArray,
  ImageData: function (data, width, height) { return { data, width, height }; },
};
${glue.replace(WASM_URL, '""').replaceAll("import.meta.url", "scriptUrl").replace(EXPORT, "")}
export const start: (settings: object) => Promise<unknown> = Module;
export const wasm: string = "${readFileSync(wasm, "base64")}";
`;
}
