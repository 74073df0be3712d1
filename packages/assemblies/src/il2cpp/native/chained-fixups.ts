// In newer Mach-O files, each pointer also holds the distance to the next pointer of its page.

import { ByteReader, UnityError } from "@unity-asset-kit/core";
import type { SegmentImage } from "./segment-image";

interface PointerFormat {
  /** An arm64e pointer may carry a signature, and its bits are laid out differently. */
  isArm64e: boolean;
  /** Whether a pointer without a signature is relative to the image's base. A pointer with one always is. */
  isRelative: boolean;
}

const FORMATS = new Map<number, PointerFormat>([
  [1, { isArm64e: true, isRelative: false }],
  [2, { isArm64e: false, isRelative: false }],
  [6, { isArm64e: false, isRelative: true }],
  [9, { isArm64e: true, isRelative: true }],
  [12, { isArm64e: true, isRelative: true }],
]);
const NO_CHAIN = 0xffff;

const damaged = (): UnityError => new UnityError("CORRUPT", "the binary's chained fixups are damaged");

export function applyChainedFixups(image: SegmentImage, fixups: Uint8Array, base: number): void {
  const at = (offset: number): ByteReader => new ByteReader(fixups.subarray(offset), true);
  const listOffset = at(4).u32();
  const list = at(listOffset);
  // Pages must come in ascending order, so that a damaged file cannot have one page walked many times.
  let end = 0;
  for (let left = list.u32(); left > 0; left--) {
    const offset = list.u32();
    if (offset === 0) continue;
    const starts = at(listOffset + offset + 4);
    const [pageSize, formatNumber, segmentOffset] = [starts.u16(), starts.u16(), starts.size64()];
    const format = FORMATS.get(formatNumber);
    if (!format || image.pointerSize !== 8) {
      throw new UnityError("UNSUPPORTED", `the binary has chained fixups of format ${formatNumber}, which is unknown`);
    }
    starts.skip(4);
    const pageCount = starts.u16();
    if (pageSize === 0 || base + segmentOffset < end) throw damaged();
    end = base + segmentOffset + pageCount * pageSize;
    for (let page = base + segmentOffset; page < end; page += pageSize) {
      const first = starts.u16();
      if (first !== NO_CHAIN) followChain(image, page + first, page + pageSize, format, base);
    }
  }
}

function followChain(image: SegmentImage, first: number, pageEnd: number, format: PointerFormat, base: number): void {
  const { isArm64e, isRelative } = format;
  for (let address = first, step = 1; step > 0; address += step) {
    const slot = address < pageEnd ? image.read(address, 8) : undefined;
    if (!slot) throw damaged();
    const low = (slot[0] | (slot[1] << 8) | (slot[2] << 16) | (slot[3] << 24)) >>> 0;
    const high = slot[4] | (slot[5] << 8) | (slot[6] << 16) | (slot[7] << 24);
    const isImport = (high & (isArm64e ? 1 << 30 : 1 << 31)) !== 0;
    const isSigned = isArm64e && high < 0;
    const target = isSigned ? low : low + (high & (isArm64e ? 0x7ff : 0xf)) * 2 ** 32;
    image.relocate(address, isImport ? 0 : target + (isSigned || isRelative ? base : 0), false);
    step = isArm64e ? ((high >>> 19) & 0x7ff) * 8 : ((high >>> 19) & 0xfff) * 4;
  }
}
