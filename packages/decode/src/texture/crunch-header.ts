import { UnityError } from "@unity-asset-kit/core";

/** The variants of crunch. The kernel uses the same numbers. */
const ORIGINAL_DXT = 0;
const UNITY_DXT = 1;
const UNITY_ETC = 2;

const SIGNATURE = 0x4878;
const LEVEL_OFFSETS = 70;
const MAX_PALETTE_ENTRIES = 8192;
/** The kernel counts the bits of a section in a signed 32-bit integer. */
const MAX_STREAM_SIZE = 2 ** 28 - 16;
/** Unity's variant codes two colour selectors in 4 bits; the original has 49 symbols, where 24 is "no change". */
const UNITY_SELECTOR_SYMBOLS = 16;

/** The TextureFormat that each of crunch's own format numbers unpacks to. */
const BLOCK_FORMATS: ReadonlyMap<number, { format: number; etc: boolean; alpha: boolean }> = new Map([
  [0, { format: 10, etc: false, alpha: false }],
  [2, { format: 12, etc: false, alpha: true }],
  [10, { format: 34, etc: true, alpha: false }],
  [12, { format: 47, etc: true, alpha: true }],
]);

export interface Palette {
  bytes: Uint8Array;
  count: number;
}

export interface CrunchHeader {
  width: number;
  height: number;
  faces: number;
  /** The TextureFormat of the unpacked blocks. */
  format: number;
  scheme: number;
  color: { endpoints: Palette; selectors: Palette };
  alpha: { endpoints: Palette; selectors: Palette } | undefined;
  /** The Huffman codes that the levels are written in. */
  codes: Uint8Array;
  levels: Uint8Array[];
}

export function damagedCrunch(cause: string): UnityError {
  return new UnityError("CORRUPT", `the crunched data is damaged: ${cause}`);
}

/** Cuts a stream into its sections. The variant is detected from the stream, since a file's version may be stripped. */
export function readCrunchHeader(stream: Uint8Array): CrunchHeader {
  const field = (offset: number, size: number): number => {
    if (offset + size > stream.length) throw new UnityError("TRUNCATED", "the crunched data ends inside its header");
    let value = 0;
    for (let at = offset; at < offset + size; at++) value = value * 256 + stream[at];
    return value;
  };
  if (field(0, 2) !== SIGNATURE) throw damagedCrunch('it does not start with "Hx"');
  const size = field(6, 4);
  if (size > stream.length) {
    throw new UnityError("TRUNCATED", `the crunched data has ${stream.length} of its ${size} bytes`);
  }
  if (size > MAX_STREAM_SIZE) throw new UnityError("UNSUPPORTED", `crunched data of ${size} bytes is too large`);
  const kind = BLOCK_FORMATS.get(field(18, 1));
  if (!kind) throw new UnityError("UNSUPPORTED", `crunch format ${field(18, 1)} is none of DXT1, DXT5, ETC1 and ETC2A`);

  const section = (start: number, end: number): Uint8Array => {
    if (start >= end || end > size) throw damagedCrunch(`it has no section from byte ${start} to ${end}`);
    return stream.subarray(start, end);
  };
  const palette = (offset: number): Palette => {
    const count = field(offset + 6, 2);
    if (count === 0 || count > MAX_PALETTE_ENTRIES) throw damagedCrunch(`a palette has ${count} entries`);
    return { bytes: section(field(offset, 3), field(offset, 3) + field(offset + 3, 3)), count };
  };
  const [width, height, levelCount, faces] = [field(12, 2), field(14, 2), field(16, 1), field(17, 1)];
  if (!width || !height || !levelCount || (faces !== 1 && faces !== 6)) {
    throw damagedCrunch(`it states ${width}×${height} pixels, ${levelCount} mips and ${faces} faces`);
  }
  const starts: number[] = [];
  for (let level = 0; level < levelCount; level++) starts.push(field(LEVEL_OFFSETS + level * 4, 4));
  const color = { endpoints: palette(33), selectors: palette(41) };
  // A section starts with the size of its code's alphabet, in 14 bits.
  const isOriginal = field(field(41, 3), 2) >> 2 > UNITY_SELECTOR_SYMBOLS;
  return {
    width,
    height,
    faces,
    format: kind.format,
    scheme: kind.etc ? UNITY_ETC : isOriginal ? ORIGINAL_DXT : UNITY_DXT,
    color,
    alpha: kind.alpha ? { endpoints: palette(49), selectors: palette(57) } : undefined,
    codes: section(field(67, 3), field(67, 3) + field(65, 2)),
    levels: starts.map((start, level) => section(start, starts[level + 1] ?? size)),
  };
}
