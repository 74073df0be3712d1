// LZMA by lzma-purejs, for where WebAssembly is not available.

import { allocateBytes, type ByteSource, ByteWriter } from "@unity-asset-kit/core";
import type { Decoder, MatchFinder } from "lzma-purejs";
import { loadLzmaLibrary } from "#lzma-library";
import { corruptLzma, DICTIONARY_SIZE, LZMA_PROPERTIES_SIZE } from "./lzma-format";

/** A match this long is taken at once. It must be even: the library halves it for the size of a buffer. */
const FAST_BYTES = 8;
/** Thrown through the decoder, which has no other way to stop at a size and still check an end marker. */
const FINISHED = Symbol("finished");

/** Replaces the library's ring buffer, which would have any size that the file claims, and is drained byte by byte. */
class OutputWindow {
  position = 0;
  private readonly output: Uint8Array;
  private readonly decoder: Decoder;

  constructor(output: Uint8Array, decoder: Decoder) {
    this.output = output;
    this.decoder = decoder;
  }

  getByte(distance: number): number {
    return this.output[this.position - distance - 1];
  }

  putByte(byte: number): void {
    this.output[this.position++] = byte;
    if (this.position >= this.output.length) this.checkEnd();
  }

  copyBlock(distance: number, length: number): void {
    const { output } = this;
    const end = this.position + length;
    for (let at = this.position; at < end; at++) output[at] = output[at - distance - 1];
    this.position = end;
    if (end >= output.length) this.checkEnd();
  }

  /** An intact stream leaves the range coder at zero, either here or after the end marker that must come next. */
  private checkEnd(): void {
    if (this.position > this.output.length) throw corruptLzma(`it does not end after ${this.output.length} bytes`);
    if (isDrained(this.decoder)) throw FINISHED;
  }

  create(): void {}
  init(): void {}
  flush(): void {}
  setStream(): void {}
  releaseStream(): void {}
}

export function decodeLzmaPortably(block: Uint8Array, size: number): Uint8Array {
  const output = allocateBytes(size);
  if (size === 0) return output;
  const decoder = new (loadLzmaLibrary().LZMA.Decoder)();
  const window = new OutputWindow(output, decoder);
  decoder._outWindow = window;
  // Without a dictionary size, a block that was wiped with zeros would pass for a stream of zeros.
  const plausible = block[LZMA_PROPERTIES_SIZE] === 0 && block.subarray(1, LZMA_PROPERTIES_SIZE).some(Boolean);
  if (!plausible || !decoder.setDecoderProperties(block)) throw corruptLzma("its header is invalid");
  let at = LZMA_PROPERTIES_SIZE;
  const readByte = (): number => {
    if (at >= block.length) throw corruptLzma(`it ends after ${window.position} of ${size} bytes`);
    return block[at++];
  };
  try {
    if (!decoder.code({ readByte }, undefined, -1)) throw corruptLzma("a match points outside the data");
  } catch (error) {
    if (error === FINISHED) return output;
    throw error;
  }
  if (window.position < size) throw corruptLzma(`it holds ${window.position} bytes, not ${size}`);
  if (!isDrained(decoder)) throw corruptLzma("its end marker is damaged");
  return output;
}

/** Only the low 32 bits of the library's register count. */
function isDrained(decoder: Decoder): boolean {
  return (decoder._rangeDecoder._code | 0) === 0;
}

/** Like Unity, this writes no end marker. */
export function encodeLzmaPortably(data: ByteSource, onProgress?: (done: number) => void): Uint8Array {
  const lzma = loadLzmaLibrary();
  const writer = new ByteWriter(true);
  let at = 0;
  const read = (buffer: Uint8Array, offset: number, length: number): number => {
    onProgress?.(at);
    const piece = data.read(at, Math.min(length, data.length - at));
    buffer.set(piece, offset);
    at += piece.length;
    return piece.length;
  };
  const output = { writeByte: (byte: number): void => void writer.u8(byte), flush(): void {} };
  const encoder = new lzma.LZMA.Encoder();
  encoder.setDictionarySize(DICTIONARY_SIZE);
  encoder.setNumFastBytes(FAST_BYTES);
  encoder._matchFinder = Object.defineProperty(new lzma.LZ.BinTree(), "moveBlock", { value: slideWindow });
  encoder.writeCoderProperties(output);
  encoder.code({ read }, output, -1, -1);
  return writer.toBytes();
}

/** The library's `moveBlock` adds the history's size instead of subtracting it, and so fails on long input. */
function slideWindow(this: MatchFinder): void {
  const start = Math.max(0, this._bufferOffset + this._pos - this._keepSizeBefore - 1);
  this._bufferBase.copyWithin(0, start, this._bufferOffset + this._streamPos);
  this._bufferOffset -= start;
}
