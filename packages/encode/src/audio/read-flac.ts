// FLAC, as RFC 9639 describes it.

import { ByteWriter, checkLimit, type Limits, UnityError } from "@unity-asset-kit/core";
import { clamp16, withoutLeadingTags } from "@unity-asset-kit/decode";
import { checkShape, type Pcm, pcmOf } from "./pcm";

const STREAM_INFO_SIZE = 34;
const FRAME_SYNC = 0x7ffc;
const SAMPLE_DEPTHS = [undefined, 8, 12, 0, 16, 20, 24, 32];
const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];
const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];

const CHECKSUMS = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ 0x8005 : crc << 1;
  return crc;
});

const damaged = (cause: string): UnityError => new UnityError("CORRUPT", `the FLAC file is damaged: ${cause}`);
const cutShort = (): UnityError => new UnityError("TRUNCATED", "the FLAC file is cut short");

/** Reads the highest bit first. Values can have 36 bits, so they are built by multiplying. */
class FlacBits {
  offset: number = 0;
  /** The bits of the byte at `offset` that have been read. */
  private used: number = 0;

  constructor(readonly bytes: Uint8Array) {}

  unsigned(width: number): number {
    let value = 0;
    for (let left = width; left > 0; ) {
      if (this.offset >= this.bytes.length) throw cutShort();
      const taken = Math.min(left, 8 - this.used);
      value = value * (1 << taken) + (((this.bytes[this.offset] << this.used) & 255) >> (8 - taken));
      left -= taken;
      this.advance(taken);
    }
    return value;
  }

  signed(width: number): number {
    const value = this.unsigned(width);
    return value >= 2 ** (width - 1) ? value - 2 ** width : value;
  }

  /** The number of zeros before the next one. */
  unary(): number {
    for (let count = 0; this.offset < this.bytes.length; ) {
      const rest = (this.bytes[this.offset] << this.used) & 255;
      const zeros = rest ? Math.clz32(rest) - 24 : 8 - this.used;
      this.advance(rest ? zeros + 1 : zeros);
      count += zeros;
      if (rest) return count;
    }
    throw cutShort();
  }

  alignToByte(): void {
    this.advance(-this.used & 7);
  }

  private advance(width: number): void {
    this.offset += (this.used + width) >> 3;
    this.used = (this.used + width) & 7;
  }
}

interface StreamInfo {
  rate: number;
  channels: number;
  depth: number;
  /** 0 if the encoder did not know it. */
  length: number;
}

function readMetadata(bits: FlacBits): StreamInfo {
  let info: StreamInfo | undefined;
  bits.offset = "fLaC".length;
  for (let isLast = 0; !isLast; ) {
    isLast = bits.unsigned(1);
    const [type, size] = [bits.unsigned(7), bits.unsigned(24)];
    const end = bits.offset + size;
    if (type === 0 && size >= STREAM_INFO_SIZE) {
      bits.offset += 10; // The ranges of block and frame sizes.
      const [rate, channels, depth] = [bits.unsigned(20), bits.unsigned(3) + 1, bits.unsigned(5) + 1];
      info = { rate, channels, depth, length: bits.unsigned(36) };
    }
    bits.offset = end;
  }
  if (!info) throw damaged("it has no STREAMINFO block");
  return info;
}

function readResidual(bits: FlacBits, block: Float64Array, order: number): void {
  const method = bits.unsigned(2);
  const size = block.length / 2 ** bits.unsigned(4);
  if (method > 1 || !Number.isInteger(size) || size < order) throw damaged("a residual is not valid");
  const escapeCode = method ? 31 : 15;
  for (let at = order, end = size; end <= block.length; end += size) {
    const parameter = bits.unsigned(4 + method);
    const plainWidth = parameter === escapeCode ? bits.unsigned(5) : undefined;
    const scale = 2 ** parameter;
    for (; at < end; at++) {
      if (plainWidth !== undefined) block[at] = bits.signed(plainWidth);
      else {
        const folded = bits.unary() * scale + bits.unsigned(parameter);
        block[at] = folded & 1 ? -(folded + 1) / 2 : folded / 2;
      }
    }
  }
}

function readPredicted(bits: FlacBits, block: Float64Array, type: number, depth: number): void {
  const order = type >= 32 ? type - 31 : type - 8;
  let weights = FIXED_PREDICTORS[order];
  if (type < 32 && !weights) throw damaged(`a subframe has the reserved type ${type}`);
  for (let i = 0; i < order; i++) block[i] = bits.signed(depth);
  let scale = 1;
  if (type >= 32) {
    const precision = bits.unsigned(4) + 1;
    scale = 2 ** -bits.signed(5);
    weights = Array.from({ length: order }, () => bits.signed(precision));
  }
  readResidual(bits, block, order);
  for (let i = order; i < block.length; i++) {
    let sum = 0;
    for (let back = 0; back < order; back++) sum += weights[back] * block[i - 1 - back];
    block[i] += Math.floor(sum * scale);
  }
}

function readSubframe(bits: FlacBits, size: number, fullDepth: number): Float64Array {
  const type = bits.unsigned(7);
  const wasted = bits.unsigned(1) ? bits.unary() + 1 : 0;
  const depth = fullDepth - wasted;
  if (type > 63 || depth < 1) throw damaged("a subframe's header is not valid");
  const block = new Float64Array(size);
  if (type === 0) block.fill(bits.signed(depth));
  else if (type === 1) for (let i = 0; i < size; i++) block[i] = bits.signed(depth);
  else readPredicted(bits, block, type, depth);
  return wasted ? block.map((sample) => sample * 2 ** wasted) : block;
}

function readBlockSize(bits: FlacBits, code: number): number {
  if (code === 0) throw damaged("a frame has a reserved block size");
  if (code === 6 || code === 7) return bits.unsigned(code === 6 ? 8 : 16) + 1;
  return code === 1 ? 192 : code < 6 ? 144 << code : 1 << code;
}

function undoStereoCoding(layout: number, [left, right]: Float64Array[]): void {
  for (let i = 0; i < left.length; i++) {
    if (layout === SIDE_RIGHT) left[i] += right[i];
    else {
      if (layout === MID_SIDE) left[i] += Math.ceil(right[i] / 2);
      right[i] = left[i] - right[i];
    }
  }
}

/** The samples of each channel. */
function readFrame(bits: FlacBits, { channels, depth }: StreamInfo): Float64Array[] {
  const start = bits.offset;
  if (bits.unsigned(16) >> 1 !== FRAME_SYNC) throw damaged(`no frame starts at byte ${start}`);
  const [sizeCode, rateCode, layout, depthCode] = [4, 4, 4, 3, 1].map((width) => bits.unsigned(width));
  // The frame's number is coded like UTF-8.
  const leadingOnes = Math.clz32(~(bits.unsigned(8) << 24));
  bits.offset += Math.max(leadingOnes - 1, 0);
  const size = readBlockSize(bits, sizeCode);
  // An unusual rate follows, and the header's checksum, which the frame's checksum covers too.
  bits.offset += (rateCode === 12 ? 1 : rateCode === 13 || rateCode === 14 ? 2 : 0) + 1;
  const count = layout < LEFT_SIDE ? layout + 1 : 2;
  if (layout > MID_SIDE || count !== channels || (SAMPLE_DEPTHS[depthCode] ?? depth) !== depth) {
    throw damaged(`the frame at byte ${start} has other channels or bits than the file`);
  }
  const side = layout < LEFT_SIDE ? -1 : layout === SIDE_RIGHT ? 0 : 1;
  const blocks = Array.from({ length: count }, (_, index) => readSubframe(bits, size, depth + Number(index === side)));
  bits.alignToByte();
  let crc = 0;
  for (let at = start; at < bits.offset; at++) crc = ((crc << 8) & 0xffff) ^ CHECKSUMS[(crc >> 8) ^ bits.bytes[at]];
  if (crc !== bits.unsigned(16)) throw damaged(`the frame at byte ${start} has a wrong checksum`);
  if (side >= 0) undoStereoCoding(layout, blocks);
  return blocks;
}

export function readFlac(file: Uint8Array, limits: Limits): Pcm {
  const bits = new FlacBits(withoutLeadingTags(file));
  const info = readMetadata(bits);
  const { channels, depth } = info;
  checkShape("FLAC", channels, info.rate);
  const scale = 2 ** (16 - depth);
  const output = new ByteWriter(true);
  let [length, isRounded] = [0, false];
  while (info.length ? length < info.length : bits.offset < bits.bytes.length) {
    const blocks = readFrame(bits, info);
    length += blocks[0].length;
    checkLimit(limits, "samples", length * channels, "the FLAC file's sample count");
    const samples = new Int16Array(blocks[0].length * channels);
    for (const [channel, block] of blocks.entries()) {
      for (let i = 0, at = channel; i < block.length; i++, at += channels) {
        samples[at] = clamp16(Math.round(block[i] * scale));
        isRounded ||= samples[at] !== block[i] * scale;
      }
    }
    output.bytes(new Uint8Array(samples.buffer));
  }
  if (length === 0) throw new UnityError("INVALID_VALUE", "the FLAC file has no samples");
  if (info.length && (length > info.length || bits.bytes[bits.offset] === 0xff)) {
    throw damaged(`it has more samples than the ${info.length} that it states`);
  }
  const { buffer, byteOffset } = output.toBytes();
  const loss = isRounded ? `the FLAC file's ${depth}-bit samples were rounded to 16 bits` : undefined;
  return pcmOf(info, new Int16Array(buffer, byteOffset, length * channels), loss);
}
