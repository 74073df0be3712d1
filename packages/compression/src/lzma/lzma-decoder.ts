import { allocateBytes, type ByteSource, bufferSource, checkRange, Kernel } from "@unity-asset-kit/core";
import wasm from "../lzma-decoder-kernel.generated";
import { corruptLzma, LZMA_PROPERTIES_SIZE } from "./lzma-format";
import { decodeLzmaPortably } from "./lzma-portable";

interface DecoderExports {
  stateSize(properties: number): number;
  begin(state: number, properties: number, dictionarySize: number, code: number): void;
  decode(state: number, input: number, inputStop: number, history: number, output: number, outputStop: number): number;
}

const kernel = new Kernel<DecoderExports>("decoding LZMA", wasm);
const Status = { paused: 0, endMarker: 1, outside: 2 } as const;

/** The header is the properties, a zero, and the range coder's first value. */
const HEADER_SIZE = LZMA_PROPERTIES_SIZE + 5;
const PROPERTIES_COUNT = 9 * 5 * 5;
const MIN_DICTIONARY_SIZE = 4096;
/** These margins exceed what a single symbol can read and write. */
const INPUT_MARGIN = 64;
const OUTPUT_MARGIN = 320;
/**
 * LZMA has no checksum, but a damaged stream soon makes an impossible match. So bytes are given out only when this much
 * of the stream after them has been decoded too.
 */
const LOOKAHEAD = 1 << 14;
const STEP = 1 << 18;

/** Decodes only as far as it is read. */
export function lzmaSource(stream: ByteSource, size: number): ByteSource {
  if (size > 0 && kernel.available) return new LzmaSource(stream, size);
  return bufferSource(decodeLzmaPortably(stream.read(0, stream.length), size));
}

/** All streams share one kernel instance. Each step copies its state and history in, and copies the state back. */
class LzmaSource implements ByteSource {
  readonly length: number;
  private readonly stream: ByteSource;
  private readonly dictionarySize: number;
  /** Its pages take up memory only once they are written. */
  private readonly output: Uint8Array;
  /** Dropped at the end of the stream. */
  private state: Uint8Array | undefined;
  private consumed = HEADER_SIZE;
  private position = 0;
  private trusted = 0;
  /** Where each step after `trusted` ended. Only the output before `trusted` is given out. */
  private readonly marks: { position: number; consumed: number }[] = [];
  private fault: string | undefined;

  constructor(stream: ByteSource, size: number) {
    if (stream.length < HEADER_SIZE) throw corruptLzma("it ends inside its header");
    const header = new DataView(stream.read(0, HEADER_SIZE).slice().buffer);
    const properties = header.getUint8(0);
    const dictionarySize = header.getUint32(1, true);
    // Without a dictionary size, a block that was wiped with zeros would pass for a stream of zeros.
    if (properties >= PROPERTIES_COUNT || dictionarySize === 0 || header.getUint8(LZMA_PROPERTIES_SIZE) !== 0) {
      throw corruptLzma("its header is invalid");
    }
    this.length = size;
    this.stream = stream;
    this.dictionarySize = Math.max(dictionarySize, MIN_DICTIONARY_SIZE);
    this.output = allocateBytes(size);
    const stateSize = kernel.borrow(0).exports.stateSize(properties);
    const { exports, memory, start } = kernel.borrow(stateSize);
    exports.begin(start, properties, this.dictionarySize, header.getUint32(LZMA_PROPERTIES_SIZE + 1));
    this.state = memory.slice(start, start + stateSize);
  }

  read(offset: number, length: number): Uint8Array {
    checkRange(this.length, offset, length);
    const needed = offset + length;
    while (this.state && !this.fault && this.trusted < needed) this.fault = this.step(this.state, needed);
    // Where the damage began is unknown, so nothing more is given out.
    if (this.fault) throw corruptLzma(this.fault);
    return this.output.subarray(offset, offset + length);
  }

  /** Decodes one more step. Gives the reason if the stream is corrupt. */
  private step(state: Uint8Array, needed: number): string | undefined {
    const { stream, position, length } = this;
    const historySize = Math.min(position, this.dictionarySize);
    // A step must be long enough to be worth copying the history and state. The last reads only the end marker.
    const wanted = Math.max(Math.min(needed - position, STEP), historySize / 4, state.length);
    const count = Math.max(1, Math.min(Math.ceil(wanted), length - position));
    const left = stream.length - this.consumed;
    const input = stream.read(this.consumed, Math.min(left, (count >>> 1) + 16 * INPUT_MARGIN));
    const inputRoom = input.length + INPUT_MARGIN;
    const { exports, memory, start } = kernel.borrow(state.length + inputRoom + historySize + count + OUTPUT_MARGIN);
    const inputAt = start + state.length;
    const historyAt = inputAt + inputRoom;
    const outputAt = historyAt + historySize;
    memory.set(state, start);
    memory.set(input, inputAt);
    memory.set(this.output.subarray(position - historySize, position), historyAt);
    const inputStop = inputAt + input.length - (input.length < left ? INPUT_MARGIN : 0);
    const status = exports.decode(start, inputAt, inputStop, historyAt, outputAt, outputAt + count);

    const progress = new DataView(memory.buffer, start);
    const consumed = progress.getUint32(0, true);
    const decoded = (progress.getUint32(4, true) - position) >>> 0;
    // An intact stream leaves the range coder at zero, either at its size or after the end marker that comes next.
    const isDrained = progress.getUint32(8, true) === 0;
    const end = position + decoded;
    if (consumed > left) return `it ends after about ${Math.min(end, length)} of ${length} bytes`;
    if (status === Status.outside) return "a match points outside the data";
    if (end > length) return `it does not end after ${length} bytes`;
    if (status === Status.endMarker && end < length) return `it holds ${end} bytes, not ${length}`;
    if (status === Status.endMarker && !isDrained) return "its end marker is damaged";
    this.output.set(memory.subarray(outputAt, outputAt + decoded), position);
    this.advance(end, this.consumed + consumed);
    if (end === length && isDrained) this.state = undefined;
    else state.set(memory.subarray(start, inputAt));
    return undefined;
  }

  private advance(position: number, consumed: number): void {
    const { marks } = this;
    this.position = position;
    this.consumed = consumed;
    marks.push({ position, consumed });
    while (marks[0].consumed + LOOKAHEAD <= consumed) {
      this.trusted = marks[0].position;
      marks.shift();
    }
  }
}
