import { concatBytes } from "@unity-asset-kit/core";
import { deflateSync, Inflate } from "fflate";
import { corruptStream, type DecodedStream, OversizedStream, truncatedStream } from "../stream-codec";

/** Input per step, which bounds how far the output can pass its limit. */
const STEP = 1 << 16;

/** fflate has no public way to tell where a stream ends. Checksums catch it if these fields ever change. */
interface InflateState {
  /** `f`: in the final block. `l`: the codes of an unfinished block. `p`: bits used of the first pending byte. */
  s: { f?: number; l?: unknown; p?: number };
  /** Pending input. */
  p: Uint8Array;
}

/** `consumed` is `undefined` if the input ends before the stream does. */
function inflateSteps(input: Uint8Array, maxSize: number): { chunks: Uint8Array[]; consumed?: number } {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  const state = inflater as unknown as InflateState;
  for (let start = 0; start < input.length; start += STEP) {
    const end = Math.min(start + STEP, input.length);
    try {
      inflater.push(input.subarray(start, end));
    } catch (error) {
      throw corruptStream("deflate", error);
    }
    if (size > maxSize) throw new OversizedStream("deflate", maxSize);
    if (state.s.f && !state.s.l) return { chunks, consumed: end - state.p.length + (state.s.p ? 1 : 0) };
  }
  return { chunks };
}

/** Decodes the raw deflate stream that `input` starts with. `_likelySize` saves Node a copy. */
export function inflate(input: Uint8Array, maxSize: number, _likelySize?: number): DecodedStream {
  const { chunks, consumed } = inflateSteps(input, maxSize);
  if (consumed === undefined) throw truncatedStream("deflate");
  return { data: concatBytes(chunks), consumed };
}

/** Decodes as much as it can from the first bytes of a stream. */
export function inflateStart(input: Uint8Array): Uint8Array {
  return concatBytes(inflateSteps(input, Infinity).chunks);
}

export function deflate(data: Uint8Array): Uint8Array {
  return deflateSync(data);
}
