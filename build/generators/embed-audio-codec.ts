// Takes the WebAssembly of an audio codec out of its package. The JavaScript of those packages is left behind, because
// it brings LGPL code with it: codec-parser beside the Vorbis decoder, and LAME beside the Vorbis encoder.

import { readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";

/** wasm-audio-decoders keeps its WebAssembly in a string inside a script. */
async function unpackScript(path: string): Promise<Uint8Array> {
  const script = realpathSync(path);
  const { default: Loader } = await import(pathToFileURL(script).href);
  const common = join(script, "../../../common/src/WASMAudioDecoderCommon.js");
  const { default: Common } = await import(pathToFileURL(common).href);
  // The two constructors define the static members that are used below.
  new Common();
  new Loader(Common);
  return Common.inflateDynEncodeString(Loader.wasm);
}

/** Exports the WebAssembly as base64 of zlib, by name, since the CommonJS build cannot `import()` a default export. */
export async function generate(_output: string, [source]: string[]): Promise<string> {
  const wasm = source.endsWith(".wasm") ? readFileSync(source) : await unpackScript(source);
  return `export const wasm: string = "${deflateSync(wasm, { level: 9 }).toString("base64")}";\n`;
}
