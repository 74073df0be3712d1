// Khronos's disassembler, as the package spirv-tools builds it. Only the package's WebAssembly is used, because its
// script evaluates text as code and installs handlers on the Node process. The numbers below belong to that exact build.

import { decodeUtf8, UnityError } from "@unity-asset-kit/core";
import { startCodec } from "../audio/codec-module";
import { wasm } from "./spirv-tools.generated";

const MEMORY_PAGES = 256;
const TABLE_SIZE = 430;
/** Where the allocator keeps the end of its heap, and the value that it starts with. */
const HEAP_END_ADDRESS = 225712;
const HEAP_START = 5468752;
const UNIVERSAL_1_5 = 22;
const INDENT = 8;
const FRIENDLY_NAMES = 64;
/** The build's imports have one-letter names. Those that are not defined below only describe types, or do file I/O. */
const IMPORT_NAMES = "abcdefghijklmnopqrstuvwxyzAB";

interface Exports {
  /** Runs the static constructors, which announce the bound functions. */
  C(): void;
  /** malloc */
  D(size: number): number;
}

/** The text that `spirv-dis` would print. */
export async function disassembleSpirv(spirv: Uint8Array): Promise<Uint8Array> {
  const memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
  const table = new WebAssembly.Table({ initial: TABLE_SIZE, maximum: TABLE_SIZE, element: "anyfunc" });
  const bytes = new Uint8Array(memory.buffer);
  const view = new DataView(memory.buffer);
  view.setUint32(HEAP_END_ADDRESS, HEAP_START, true);
  const bound = new Map<string, (...values: number[]) => number>();
  const fail = (): never => {
    throw new UnityError("UNSUPPORTED", "the built-in disassembler cannot read it. Try spirv-dis on the .spv file");
  };
  const imports = {
    ...Object.fromEntries(Array.from(IMPORT_NAMES, (name) => [name, () => 0])),
    memory,
    table,
    // Aborting, throwing, printing an error, and running out of memory.
    a: fail,
    n: fail,
    e: fail,
    r: fail,
    q: (to: number, from: number, size: number) => void bytes.copyWithin(to, from, from + size),
    h(name: number, _count: number, _types: number, _signature: number, invoker: number, target: number): void {
      const text = decodeUtf8(bytes.subarray(name, bytes.indexOf(0, name)));
      bound.set(text, (...values) => table.get(invoker)(target, ...values));
    },
  };
  const tools = await startCodec<Exports>(wasm, "disassembling SPIR-V", { a: imports });
  try {
    tools.C();
    // Strings go in and come out as a 32-bit length and then the bytes.
    const input = tools.D(4 + spirv.length) || fail();
    view.setUint32(input, spirv.length, true);
    bytes.set(spirv, input + 4);
    const output = bound.get("dis")?.(input, UNIVERSAL_1_5, INDENT | FRIENDLY_NAMES) || fail();
    const text = bytes.slice(output + 4, output + 4 + view.getUint32(output, true));
    return decodeUtf8(text.subarray(0, 8)) === "; SPIR-V" ? text : fail();
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) fail();
    throw error;
  }
}
