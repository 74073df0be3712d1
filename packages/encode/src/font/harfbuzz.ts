// Starts HarfBuzz's WebAssembly. The JavaScript of harfbuzzjs is not used, because it fetches the module by a URL.

import { UnityError } from "@unity-asset-kit/core";
import { startCodec } from "@unity-asset-kit/decode";

/** HarfBuzz's C functions, which take and give numbers. */
export type HarfBuzz = Record<`hb_${string}` | "malloc" | "free", (...values: number[]) => number> & {
  memory: WebAssembly.Memory;
  __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors?(): void;
  _initialize?(): void;
};

const PAGE_BYTES = 65536;
const MEMORY_MODE_WRITABLE = 2;

export async function startHarfBuzz(packed: string): Promise<HarfBuzz> {
  const fail = (): never => {
    throw new UnityError("CORRUPT", "the font file could not be read. It may be damaged");
  };
  const grow = (bytes: number): boolean => {
    try {
      hb.memory.grow(Math.ceil(((bytes >>> 0) - hb.memory.buffer.byteLength) / PAGE_BYTES));
      return true;
    } catch {
      return false;
    }
  };
  const hb: HarfBuzz = await startCodec<HarfBuzz>(packed, "reading a font file", {
    wasi_snapshot_preview1: { proc_exit: fail },
    env: {
      _abort_js: fail,
      _setitimer_js: fail,
      _emscripten_runtime_keepalive_clear: fail,
      emscripten_resize_heap: grow,
    },
  });
  (hb._initialize ?? hb.__wasm_call_ctors)?.();
  return hb;
}

export function createFace(hb: HarfBuzz, bytes: Uint8Array, index: number): number {
  const at = hb.malloc(bytes.length);
  if (!at) throw new UnityError("LIMIT", `a font file of ${bytes.length} bytes needs more memory than is free`);
  new Uint8Array(hb.memory.buffer).set(bytes, at);
  return hb.hb_face_create(hb.hb_blob_create(at, bytes.length, MEMORY_MODE_WRITABLE, 0, 0), index);
}

export function blobBytes(hb: HarfBuzz, blob: number): Uint8Array {
  return new Uint8Array(hb.memory.buffer, hb.hb_blob_get_data(blob, 0), hb.hb_blob_get_length(blob)).slice();
}

/**
 * A C pointer to a function that is called for one step of an outline. A table takes only WebAssembly functions, so the
 * function passes through a module that imports it and exports it again.
 */
export function drawCallback(hb: HarfBuzz, floats: number, step: (...coordinates: number[]) => void): number {
  const [I32, F32] = [0x7f, 0x7d];
  const parameters = [I32, I32, I32, ...new Array<number>(floats).fill(F32), I32];
  const section = (id: number, ...entry: number[]): number[] => [id, entry.length + 1, 1, ...entry];
  const name = [1, "f".charCodeAt(0)];
  const module = new WebAssembly.Module(
    Uint8Array.from([
      ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      ...section(1, 0x60, parameters.length, ...parameters, 0),
      ...section(2, ...name, ...name, 0, 0),
      ...section(7, ...name, 0, 0),
    ]),
  );
  const f = (_funcs: number, _data: number, _state: number, ...coordinates: number[]): void => step(...coordinates);
  const pointer = hb.__indirect_function_table.grow(1);
  hb.__indirect_function_table.set(pointer, new WebAssembly.Instance(module, { f: { f } }).exports.f);
  return pointer;
}
