// Puts a header and a table around the blocks of a bundle from format 6.

import { Codec } from "@unity-asset-kit/compression";
import { lengthOfPieces, type Piece } from "@unity-asset-kit/core";
import { type BlockLayout, BUNDLE_ALIGNMENT, BundleFlag, type BundleHeader, startHeader } from "./bundle";

export interface UnityFsParts {
  header: BundleHeader;
  layout: Pick<BlockLayout, "flags" | "extraByte" | "headerAligned" | "dataAligned">;
  storedInfo: Uint8Array;
  infoSize: number;
  blocks: readonly Piece[];
  /** Gives the size for the header to state. */
  declare?: (size: number) => number;
}

export function infoCodecFor(dataCodec: number): number {
  return dataCodec === Codec.none ? Codec.none : Codec.lz4hc;
}

export function writeUnityFs({ header, layout, storedInfo, infoSize, blocks, declare }: UnityFsParts): Piece[] {
  const atEnd = (layout.flags & BundleFlag.infoAtEnd) !== 0;
  const writer = startHeader(header);
  const sizeAt = writer.reserve(8);
  writer.u32(storedInfo.length).u32(infoSize).u32(layout.flags);
  if (layout.extraByte !== undefined) writer.u8(layout.extraByte);
  if (layout.headerAligned) writer.align(BUNDLE_ALIGNMENT);
  if (!atEnd) writer.bytes(storedInfo);
  if (layout.dataAligned) writer.align(BUNDLE_ALIGNMENT);
  const body = atEnd ? [...blocks, storedInfo] : blocks;
  const size = writer.length + lengthOfPieces(body);
  writer.view.setBigUint64(sizeAt, BigInt(declare?.(size) ?? size));
  return [writer.toBytes(), ...body];
}
