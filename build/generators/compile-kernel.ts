import asc from "assemblyscript/asc";

// Kernels allocate nothing and import nothing: they work on the addresses that their caller gives them.
const FLAGS = ["-O3", "--noAssert", "--runtime", "stub", "--use", "abort=", "--uncheckedBehavior", "always"];

/** A module whose default export is the WebAssembly of the first input, in base64. The other inputs are its imports. */
export async function generate(_output: string, [source]: string[]): Promise<string> {
  let wasm: Uint8Array | undefined;
  const { error, stderr } = await asc.main([source, "--outFile", "kernel.wasm", "--enable", "simd", ...FLAGS], {
    writeFile(_name: string, contents: Uint8Array | string): void {
      if (typeof contents !== "string") wasm = contents;
    },
  });
  if (error || !wasm) throw new Error(`${source} does not compile:\n${stderr.toString()}`);
  return `const wasm: string = "${Buffer.from(wasm).toString("base64")}";\nexport default wasm;\n`;
}
