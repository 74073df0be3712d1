// The codecs of a bundle's blocks, by the number in the low bits of their flags.

import { type ByteSource, bufferSource, UnityError } from "@unity-asset-kit/core";
import { decodeLz4, encodeLz4 } from "./lz4/lz4";
import { lzmaSource } from "./lzma/lzma-decoder";
import { encodeLzma } from "./lzma/lzma-encoder";

export const Codec = { none: 0, lzma: 1, lz4: 2, lz4hc: 3 } as const;
export const CODEC_MASK = 0x3f;
export const MAX_LZMA_RATIO = 8192;

interface BuiltInCodec {
  /** The most bytes that one byte can decode to, which bounds what a small file can make us allocate. */
  maxRatio: number;
  /** Gives a source, so that a decoder can decode only the part that is read. */
  decode(block: ByteSource, size: number): ByteSource;
  encode(data: Uint8Array): Uint8Array;
}

const LZ4: BuiltInCodec = {
  maxRatio: 255,
  decode: (block, size) => bufferSource(decodeLz4(block.read(0, block.length), size)),
  encode: encodeLz4,
};

const CODECS: Readonly<Record<number, BuiltInCodec | undefined>> = {
  [Codec.none]: { maxRatio: 1, decode: storedSource, encode: (data) => data },
  [Codec.lzma]: {
    maxRatio: MAX_LZMA_RATIO,
    decode: lzmaSource,
    encode: encodeLzma,
  },
  [Codec.lz4]: LZ4,
  [Codec.lz4hc]: LZ4,
};

const NAMES: readonly string[] = ["none", "lzma", "lz4", "lz4hc", "lzham"];

export function codecName(codec: number): string {
  return NAMES[codec] ?? `codec ${codec}`;
}

export function decodeBlock(codec: number, block: ByteSource, size: number): ByteSource {
  const { maxRatio, decode } = builtInCodec(codec);
  if (size <= block.length * maxRatio) return decode(block, size);
  throw new UnityError("CORRUPT", `${block.length} bytes (codec: ${codecName(codec)}) cannot hold ${size} bytes`);
}

export function encodeBlock(codec: number, data: Uint8Array): Uint8Array {
  return builtInCodec(codec).encode(data);
}

function builtInCodec(codec: number): BuiltInCodec {
  const found = CODECS[codec];
  if (found) return found;
  const name = codec < NAMES.length ? `codec ${codec} (LZHAM, or the game's own)` : `the game's own codec ${codec}`;
  throw new UnityError(
    "UNSUPPORTED",
    `the data is compressed with ${name}. Supply a decoder with the blockCodec option`,
  );
}

function storedSource(block: ByteSource, size: number): ByteSource {
  if (block.length === size) return bufferSource(block.read(0, size));
  throw new UnityError("CORRUPT", `the uncompressed block has ${block.length} bytes, but should have ${size}`);
}
