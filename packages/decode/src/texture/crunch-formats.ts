import { Kernel, UnityError } from "@unity-asset-kit/core";
import crunchWasm from "../crunch-kernel.generated";
import { damagedCrunch, type Palette, readCrunchHeader } from "./crunch-header";
import type { PackedFormat, UnpackRequest } from "./texture-format";

type SectionReader = (work: number, section: number, size: number, ...details: number[]) => number;
type PaletteReader = `read${"Color" | "Alpha"}${"Endpoints" | "Selectors"}`;
type Exports = Record<PaletteReader | "readLevelCodes" | "readLevel", SectionReader> & { workspaceSize(): number };

/** The kernel reads a little beyond both ends of a section. */
const PADDING = 16;

const kernel: Kernel<Exports> = new Kernel("unpacking crunch", crunchWasm);
let workSize: number | undefined;

export const CRUNCH_FORMATS: readonly [number, PackedFormat][] = [
  [28, crunched("DXT1Crunched", 10)],
  [29, crunched("DXT5Crunched", 12)],
  [64, crunched("ETC_RGB4Crunched", 34)],
  [65, crunched("ETC2_RGBA8Crunched", 47)],
];

function crunched(name: string, unpacksTo: number): PackedFormat {
  return { name, unpacksTo, unpack: (stream, request) => uncrunch(stream, unpacksTo, request) };
}

function uncrunch(stream: Uint8Array, format: number, { mip, layer, width, height }: UnpackRequest): Uint8Array {
  const header = readCrunchHeader(stream);
  const { scheme, color, alpha, codes } = header;
  const level = header.levels[mip];
  const [across, down] = [blocksIn(width), blocksIn(height)];
  if (header.format !== format) throw damagedCrunch(`it holds texture format ${header.format}, not ${format}`);
  if (!level || layer >= header.faces) {
    throw damagedCrunch(`it has ${header.levels.length} mips and ${header.faces} faces, fewer than its texture`);
  }
  if (across !== blocksIn(header.width >> mip) || down !== blocksIn(header.height >> mip)) {
    throw damagedCrunch(`its size, ${header.width}×${header.height}, is not its texture's`);
  }
  // Each block takes at least one bit, which bounds the size to allocate.
  if (across * down * (layer + 1) > level.length * 8) {
    throw new UnityError("TRUNCATED", `${level.length} crunched bytes cannot hold ${width}×${height} pixels`);
  }

  const outSize = across * down * (alpha ? 16 : 8);
  workSize ??= kernel.borrow(0).exports.workspaceSize();
  const { exports, memory, start: work } = kernel.borrow(workSize + outSize + stream.length + 2 * PADDING);
  const out = work + workSize;
  const section = out + outSize + PADDING;
  const read = (what: string, reader: SectionReader, bytes: Uint8Array, ...details: number[]): void => {
    memory.set(bytes, section);
    if (!reader(work, section, bytes.length, ...details)) throw damagedCrunch(`${what} cannot be read`);
  };
  const readPalette = (reader: PaletteReader, { bytes, count }: Palette): void =>
    read("a palette", exports[reader], bytes, count, scheme);

  readPalette("readColorEndpoints", color.endpoints);
  readPalette("readColorSelectors", color.selectors);
  if (alpha) {
    readPalette("readAlphaEndpoints", alpha.endpoints);
    readPalette("readAlphaSelectors", alpha.selectors);
  }
  const counts = [color.endpoints, color.selectors, alpha?.endpoints, alpha?.selectors].map((each) => each?.count ?? 0);
  read("its Huffman codes", exports.readLevelCodes, codes, scheme, ...counts);
  read(`mip ${mip}`, exports.readLevel, level, scheme, across, down, layer, out);
  return memory.subarray(out, out + outSize);
}

function blocksIn(pixels: number): number {
  return Math.max(1, Math.ceil(pixels / 4));
}
