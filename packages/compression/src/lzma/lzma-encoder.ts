import { type ByteSource, ByteWriter, concatBytes, Kernel, toSource } from "@unity-asset-kit/core";
import wasm from "../lzma-encoder-kernel.generated";
import { DICTIONARY_SIZE } from "./lzma-format";
import { encodeLzmaPortably } from "./lzma-portable";

interface EncoderExports {
  encode(at: number, count: number, position: number, output: number, isLast: boolean): number;
}

const kernel = new Kernel<EncoderExports>("encoding LZMA", wasm);
/** Unity's properties: lc = 3, lp = 0 and pb = 2. */
const PROPERTIES = 0x5d;
const STEP = 1 << 20;
const SPARE = 64;
/** The worst case is 9 coded bits per byte, at just over 6 bits each. Unwritten pages take up no memory. */
const OUTPUT_ROOM = 8 * STEP;

/** Like Unity, this writes no end marker. */
export function encodeLzma(input: Uint8Array | ByteSource, onProgress?: (done: number) => void): Uint8Array {
  const data = toSource(input);
  if (!kernel.available) return encodeLzmaPortably(data, onProgress);
  const { exports, memory, start } = kernel.create(DICTIONARY_SIZE + STEP + SPARE + OUTPUT_ROOM);
  const at = start + DICTIONARY_SIZE;
  const output = at + STEP + SPARE;
  const parts = [new ByteWriter(true).u8(PROPERTIES).u32(DICTIONARY_SIZE).toBytes()];
  for (let done = 0; ; done += STEP) {
    onProgress?.(done);
    const count = Math.min(STEP, data.length - done);
    const isLast = done + count === data.length;
    memory.set(data.read(done, count), at);
    parts.push(memory.slice(output, exports.encode(at, count, done, output, isLast)));
    if (isLast) return concatBytes(parts);
    memory.copyWithin(start, start + STEP, at + STEP);
  }
}
