import { deflateSync } from "node:zlib";
import { ByteWriter, concatBytes, crc32 } from "@unity-asset-kit/core";
import type { Image } from "@unity-asset-kit/decode";

export interface PngShape {
  width: number;
  height: number;
  depth?: number;
  colourType?: number;
  interlaced?: boolean;
}

/** A PNG file of these rows, each of which starts with its filter. It is not compressed, so its bytes never vary. */
export function pngOfRows(shape: PngShape, rows: Uint8Array[], chunks: [string, Uint8Array][] = []): Uint8Array {
  const { width, height, depth = 8, colourType = 6, interlaced = false } = shape;
  const header = new ByteWriter(false).u32(width).u32(height).u8(depth).u8(colourType).u16(0).u8(Number(interlaced));
  const packed = deflateSync(concatBytes(rows), { level: 0 });
  const all = [["IHDR", header.toBytes()], ...chunks, ["IDAT", packed], ["IEND", new Uint8Array(0)]] as const;
  const file = new ByteWriter(false).u8(0x89).string("PNG\r\n\x1a\n");
  for (const [name, data] of all) {
    const body = new ByteWriter(false).string(name).bytes(data).toBytes();
    file.u32(data.length).bytes(body).u32(crc32(body));
  }
  return file.toBytes();
}

export function buildPng({ width, height, data }: Image): Uint8Array {
  const row = (y: number) => Uint8Array.of(0, ...data.subarray(y * width * 4, (y + 1) * width * 4));
  return pngOfRows(
    { width, height },
    Array.from({ length: height }, (_, y) => row(y)),
  );
}
