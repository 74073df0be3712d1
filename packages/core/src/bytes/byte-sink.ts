import { concatBytes } from "./byte-source";

/** Receives a stream of bytes, one chunk per call. The chunk may be overwritten once the call returns. */
export type ByteSink = (bytes: Uint8Array) => void;

/** Produces bytes chunk by chunk while they are being written, so that they never have to be in memory as a whole. */
export type ByteProducer = (sink: ByteSink) => void;

export function collectBytes(content: Uint8Array | ByteProducer): Uint8Array {
  if (typeof content !== "function") return content;
  const parts: Uint8Array[] = [];
  content((bytes) => parts.push(new Uint8Array(bytes)));
  return parts.length === 1 ? parts[0] : concatBytes(parts);
}
