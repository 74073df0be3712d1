// A camera stores pixels as its sensor saw them, and notes in the EXIF data how to turn them. Every viewer obeys that.

import { allocateBytes, hasSignature } from "@unity-asset-kit/core";
import type { Image } from "@unity-asset-kit/decode";

const ORIENTATION_TAG = 0x112;
const ENTRY_BYTES = 12;

/** The EXIF orientation, from 1 to 8. Unreadable EXIF data counts as upright, as it does in image viewers. */
function orientationOf(exif: Uint8Array): number {
  const tiff = exif.subarray(hasSignature(exif, "Exif\0") ? 6 : 0);
  if (tiff.length < 8) return 1;
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const isLittle = hasSignature(tiff, "II");
  const table = view.getUint32(4, isLittle) + 2;
  if (table > tiff.length) return 1;
  const end = Math.min(tiff.length, table + view.getUint16(table - 2, isLittle) * ENTRY_BYTES);
  for (let at = table; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    if (view.getUint16(at, isLittle) === ORIENTATION_TAG) return view.getUint16(at + 8, isLittle);
  }
  return 1;
}

export function uprightByExif(image: Image, exif: Uint8Array | undefined): Image {
  const orientation = exif ? orientationOf(exif) : 1;
  if (orientation < 2 || orientation > 8) return image;
  return turned(image, [2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation), orientation > 4);
}

/** Mirrors the columns or the rows, and then exchanges the two if `transposes`. */
export function turned(image: Image, mirrorsX: boolean, mirrorsY: boolean, transposes: boolean = false): Image {
  const { width, height, data } = image;
  const out = allocateBytes(data.length);
  for (let y = 0, from = 0; y < height; y++) {
    const row = mirrorsY ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const column = mirrorsX ? width - 1 - x : x;
      const to = (transposes ? column * height + row : row * width + column) * 4;
      for (let channel = 0; channel < 4; channel++) out[to + channel] = data[from++];
    }
  }
  return transposes ? { width: height, height: width, data: out } : { width, height, data: out };
}
