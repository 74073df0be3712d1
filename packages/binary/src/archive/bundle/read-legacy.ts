// UnityWeb and UnityRaw before format 6: a header, then a directory and the files, under one LZMA stream in UnityWeb.

import { Codec, LZMA_PROPERTIES_SIZE } from "@unity-asset-kit/compression";
import {
  ByteReader,
  type ByteSource,
  ByteWriter,
  checkLimit,
  encodeUtf8,
  joinSources,
  type Limits,
  sliceSource,
  UnityError,
} from "@unity-asset-kit/core";
import type { ArchiveContext } from "../archive";
import { isPlainBlock, joinBlocks } from "./blocks";
import { HASH_SIZE } from "./blocks-info";
import {
  type BundleBlock,
  type BundleEntry,
  type BundleHeader,
  type BundleParts,
  bundleCutShort,
  checkEntries,
  type LegacyLayout,
} from "./bundle";

/** Unlike a block of UnityFS, the stream has its decoded size after its properties. */
const SIZE_FIELD = 8;
const LEVEL_SIZE = 8;
const MIN_ENTRY_SIZE = 9;
const FIRST_DIRECTORY_READ = 4096;
export const LEGACY_ALIGNMENT = 4;

/** `head` is positioned just after the fields of `header`. */
export function readLegacyBundle(
  source: ByteSource,
  header: BundleHeader,
  head: ByteReader,
  context: ArchiveContext,
): BundleParts {
  const { layout, dataStart } = readLayout(source, header.format, head);
  const last = layout.levels[layout.levels.length - 1];
  const end = dataStart + last.storedSize;
  if (end > source.length) throw bundleCutShort(end, source);
  const compressed = header.signature === "UnityWeb";
  const block: BundleBlock = { offset: 0, ...last, flags: compressed ? Codec.lzma : Codec.none };
  const payload = sliceSource(source, dataStart, last.storedSize);
  const stream = compressed ? withoutSizeField(payload) : payload;
  const store = { source: stream, start: 0, context };
  const streamBlock = { ...block, storedSize: stream.length };
  const data = joinBlocks(store, [streamBlock]);
  const entries = readDirectory(data, context.limits);
  checkEntries(entries, data.length);
  return {
    header,
    layout,
    dataStart,
    blocks: [block],
    entries,
    data,
    stored: sliceSource(source, 0, end),
    isPlainBlock: () => isPlainBlock(store, streamBlock, 0),
  };
}

function readLayout(source: ByteSource, format: number, head: ByteReader): { layout: LegacyLayout; dataStart: number } {
  const hash = format >= 4 ? head.bytes(HASH_SIZE).slice() : undefined;
  const crc = format >= 4 ? head.u32() : undefined;
  const minimumStreamedBytes = head.u32();
  const dataStart = head.u32();
  const levelsToPreload = head.u32();
  const count = head.u32();
  const restSize = count * LEVEL_SIZE + (format >= 2 ? 4 : 0) + (format >= 3 ? 4 : 0);
  if (count === 0 || head.position + restSize > dataStart) {
    throw new UnityError("CORRUPT", `the bundle's header of ${dataStart} bytes cannot have ${count} levels`);
  }
  if (dataStart > source.length) throw bundleCutShort(dataStart, source);
  const rest = new ByteReader(source.read(head.position, restSize), false);
  const levels = Array.from({ length: count }, () => ({ storedSize: rest.u32(), size: rest.u32() }));
  const declaredSize = format >= 2 ? rest.u32() : undefined;
  const directorySize = format >= 3 ? rest.u32() : undefined;
  return {
    layout: { type: "legacy", hash, crc, minimumStreamedBytes, levelsToPreload, levels, declaredSize, directorySize },
    dataStart,
  };
}

function withoutSizeField(payload: ByteSource): ByteSource {
  const start = LZMA_PROPERTIES_SIZE + SIZE_FIELD;
  if (payload.length < start) throw new UnityError("CORRUPT", "the bundle's LZMA stream is shorter than its header");
  return joinSources([
    sliceSource(payload, 0, LZMA_PROPERTIES_SIZE),
    sliceSource(payload, start, payload.length - start),
  ]);
}

/** Formats 1 and 2 do not state the directory's size, so larger and larger ranges are read until it fits. */
function readDirectory(data: ByteSource, limits: Limits): BundleEntry[] {
  const count = data.length < 4 ? Infinity : new ByteReader(data.read(0, 4), false).u32();
  const overrun = (): UnityError => new UnityError("CORRUPT", "the bundle's directory is longer than its data");
  if (count * MIN_ENTRY_SIZE > data.length) throw overrun();
  checkLimit(limits, "members", count, "the member count");
  for (let size = FIRST_DIRECTORY_READ; ; size *= 8) {
    const reader = new ByteReader(data.read(4, Math.min(size, data.length - 4)), false);
    try {
      return Array.from({ length: count }, () => ({
        name: reader.cstring(),
        offset: reader.u32(),
        size: reader.u32(),
        flags: 0,
      }));
    } catch (error) {
      if (!(error instanceof UnityError && error.code === "TRUNCATED")) throw error;
      if (size >= data.length) throw overrun();
    }
  }
}

export function legacyDirectorySize(entries: readonly { name: string }[]): number {
  return entries.reduce((size, { name }) => size + encodeUtf8(name).length + MIN_ENTRY_SIZE, 4);
}

/** Writes the directory, padded with zeros to `size` bytes. */
export function writeLegacyDirectory(entries: readonly BundleEntry[], size: number): Uint8Array {
  const writer = new ByteWriter(false).u32(entries.length);
  for (const entry of entries) {
    if (entry.offset + entry.size >= 2 ** 31)
      throw new UnityError("LIMIT", "a bundle before format 6 cannot hold 2 GB or more");
    writer.cstring(entry.name).u32(entry.offset).u32(entry.size);
  }
  writer.reserve(size - writer.length);
  return writer.toBytes();
}
