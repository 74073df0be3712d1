// Bundles from format 6: a header, a table ("blocks info") before or after the data, and the data in blocks.

import { CODEC_MASK } from "@unity-asset-kit/compression";
import { alignUp, type ByteReader, type ByteSource, locateError, sliceSource, UnityError } from "@unity-asset-kit/core";
import type { ArchiveContext } from "../archive";
import { INFO_INDEX, isPlainBlock, joinBlocks, readBlock } from "./blocks";
import { type BlocksInfo, readBlocksInfo } from "./blocks-info";
import {
  BUNDLE_ALIGNMENT,
  type BundleBlock,
  BundleFlag,
  type BundleHeader,
  type BundleParts,
  bundleCutShort,
} from "./bundle";
import { keyNeeded, readUnityCnCipher, UNITY_CN_HEADER_SIZE } from "./unity-cn";
import { type Placement, placementsOf } from "./unityfs-placement";

interface FullHeader extends BundleHeader {
  declaredSize: number;
  infoStoredSize: number;
  infoSize: number;
  flags: number;
  extraByte: number | undefined;
  end: number;
}

interface Located {
  placement: Placement;
  info: BlocksInfo;
  infoStart: number;
  dataStart: number;
  /** Where the whole bundle ends. */
  end: number;
  /** Whether the sizes of the parts add up to the declared size. */
  exact: boolean;
}

/** `reader` is positioned just after the fields of `header`. */
export function readUnityFs(
  source: ByteSource,
  header: BundleHeader,
  reader: ByteReader,
  context: ArchiveContext,
): BundleParts {
  const full: FullHeader = {
    declaredSize: Number(reader.u64()),
    infoStoredSize: reader.u32(),
    infoSize: reader.u32(),
    flags: reader.u32(),
    extraByte: header.signature === "UnityFS" ? undefined : reader.u8(),
    end: reader.position,
    ...header,
  };
  const { placement, info, infoStart, dataStart, end } = locateParts(source, full, context);
  const { declaredSize, flags, extraByte, infoStoredSize } = full;
  const cipher = placement.encrypted
    ? readUnityCnCipher(source.read(full.end, UNITY_CN_HEADER_SIZE), context.decryptKey)
    : undefined;
  const store = { source, start: dataStart, context, cipher };
  return {
    header,
    layout: {
      type: "blocks",
      declaredSize,
      flags,
      extraByte,
      ...placement,
      infoStart,
      infoStoredSize,
      infoHash: info.hash,
      infoPadding: info.padding,
    },
    dataStart,
    blocks: info.blocks,
    entries: info.entries,
    data: joinBlocks(store, info.blocks),
    stored: sliceSource(source, 0, end),
    isPlainBlock: (index) =>
      index === INFO_INDEX
        ? isPlainBlock({ source, start: infoStart, context }, infoBlock(full), index)
        : isPlainBlock(store, info.blocks[index], index),
  };
}

/** Takes the placement under which the sizes add up, or else the likeliest one whose table can be read. */
function locateParts(source: ByteSource, header: FullHeader, context: ArchiveContext): Located {
  const placements = placementsOf(header.format, header.flags, header.engineVersion, context.unityVersion);
  const errors: UnityError[] = [];
  let readable: Located | undefined;
  for (const placement of placements) {
    try {
      const located = tryPlacement(source, header, placement, context);
      if (located.exact) return located;
      readable ??= located;
    } catch (error) {
      if (!(error instanceof UnityError)) throw error;
      errors.push(error);
    }
  }
  // In a file that is cut short, a wrong placement may fit where the right one does not.
  const cutShort = header.declaredSize > source.length && errors.some((error) => error.code === "TRUNCATED");
  if (cutShort) throw bundleCutShort(header.declaredSize, source);
  if (readable) return readable;
  if (placements[0].encrypted && !context.decryptKey && errors[0].code === "CORRUPT") throw keyNeeded();
  throw errors.find((error) => error.code === "LIMIT") ?? errors[0];
}

function tryPlacement(source: ByteSource, header: FullHeader, placement: Placement, context: ArchiveContext): Located {
  const { declaredSize, infoStoredSize } = header;
  const atEnd = (header.flags & BundleFlag.infoAtEnd) !== 0;
  const headerEnd = header.end + (placement.encrypted ? UNITY_CN_HEADER_SIZE : 0);
  const bodyStart = alignUp(headerEnd, placement.headerAligned ? BUNDLE_ALIGNMENT : 1);
  const infoStart = atEnd ? declaredSize - infoStoredSize : bodyStart;
  const infoEnd = infoStart + infoStoredSize;
  if (infoStart < bodyStart) throw new UnityError("CORRUPT", "the bundle's table of blocks starts inside its header");
  if (infoEnd > source.length) throw bundleCutShort(infoEnd, source);
  const info = readInfo(source, header, infoStart, context);
  const dataStart = alignUp(atEnd ? bodyStart : infoEnd, placement.dataAligned ? BUNDLE_ALIGNMENT : 1);
  const dataEnd = info.blocks.reduce(
    (end, block) => Math.max(end, dataStart + block.offset + block.storedSize),
    dataStart,
  );
  if (atEnd && dataEnd > infoStart) throw new UnityError("CORRUPT", "the bundle's blocks overlap its table of blocks");
  if (dataEnd > source.length) throw bundleCutShort(dataEnd, source);
  const end = declaredSize > dataEnd && declaredSize <= source.length ? declaredSize : dataEnd;
  return { placement, info, infoStart, dataStart, end, exact: dataEnd === (atEnd ? infoStart : declaredSize) };
}

function infoBlock({ infoStoredSize, infoSize, flags }: FullHeader): BundleBlock {
  return { offset: 0, storedSize: infoStoredSize, size: infoSize, flags: flags & CODEC_MASK };
}

function readInfo(source: ByteSource, header: FullHeader, start: number, context: ArchiveContext): BlocksInfo {
  const block = infoBlock(header);
  try {
    const bytes = readBlock({ source, start, context }, block, INFO_INDEX).read(0, block.size);
    return readBlocksInfo(bytes, header.format, context.limits);
  } catch (error) {
    // The table's own bytes are all there, so running out of them means damage.
    const damaged = error instanceof UnityError && error.code === "TRUNCATED";
    throw locateError(damaged ? new UnityError("CORRUPT", error.message) : error, "the bundle's table of blocks");
  }
}
