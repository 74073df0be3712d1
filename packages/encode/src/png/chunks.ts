import { ByteReader, crc32, hasSignature, UnityError } from "@unity-asset-kit/core";
import { wrongKind } from "../file-kind";

const SIGNATURE = "\x89PNG\r\n\x1a\n";

export const ColourType = { grey: 0, rgb: 2, palette: 3, greyAlpha: 4, rgba: 6 } as const;

const SHAPES: ReadonlyMap<number, { channels: number; depths: number[] }> = new Map([
  [ColourType.grey, { channels: 1, depths: [1, 2, 4, 8, 16] }],
  [ColourType.rgb, { channels: 3, depths: [8, 16] }],
  [ColourType.palette, { channels: 1, depths: [1, 2, 4, 8] }],
  [ColourType.greyAlpha, { channels: 2, depths: [8, 16] }],
  [ColourType.rgba, { channels: 4, depths: [8, 16] }],
]);

/** The parts of a PNG file that decide its pixels. Colour profiles and gamma are ignored, as Unity ignores them. */
export interface PngFile {
  width: number;
  height: number;
  depth: number;
  colourType: number;
  channels: number;
  isInterlaced: boolean;
  palette: Uint8Array;
  transparency: Uint8Array;
  compressed: Uint8Array[];
}

export const damagedPng = (cause: string): UnityError => new UnityError("CORRUPT", `the PNG file is damaged: ${cause}`);

export function readChunks(bytes: Uint8Array): PngFile {
  if (!hasSignature(bytes, SIGNATURE)) {
    if (hasSignature(bytes, "PNG", 1)) throw damagedPng("its signature was changed, as by a transfer as text");
    throw new UnityError("INVALID_VALUE", wrongKind(bytes, "a PNG image"));
  }
  const reader = new ByteReader(bytes.subarray(SIGNATURE.length), false);
  const chunks = new Map<string, Uint8Array[]>(["IHDR", "PLTE", "tRNS", "IDAT"].map((type) => [type, []]));
  for (;;) {
    const size = reader.remaining >= 12 ? reader.u32() : Infinity;
    if (size + 8 > reader.remaining) throw new UnityError("TRUNCATED", "the PNG file is cut short");
    const chunk = reader.bytes(size + 4);
    const checksum = reader.u32();
    const type = String.fromCharCode(...chunk.subarray(0, 4));
    if (type === "IEND") break;
    if (type === "CgBI") throw new UnityError("UNSUPPORTED", "the PNG file is in Apple's own variant. Save it again");
    if (chunks.has(type) && crc32(chunk) !== checksum) throw damagedPng(`its ${type} chunk fails its checksum`);
    chunks.get(type)?.push(chunk.subarray(4));
  }
  const first = (type: string): Uint8Array => chunks.get(type)?.[0] ?? new Uint8Array(0);
  if (first("IHDR").length !== 13) throw damagedPng("it has no header");
  const header = new ByteReader(first("IHDR"), false);
  const [width, height] = [header.u32(), header.u32()];
  const [depth, colourType, compression, filtering, interlace] = header.bytes(5);
  const shape = SHAPES.get(colourType);
  if (!width || !height || !shape?.depths.includes(depth) || compression || filtering || interlace > 1) {
    throw damagedPng("its header is not valid");
  }
  return {
    width,
    height,
    depth,
    colourType,
    channels: shape.channels,
    isInterlaced: interlace === 1,
    palette: first("PLTE"),
    transparency: first("tRNS"),
    compressed: chunks.get("IDAT") ?? [],
  };
}
