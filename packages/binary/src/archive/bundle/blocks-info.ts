// The table that bundles have from format 6 on. It lists the blocks, then the entries. Unity calls it "blocks info".

import { ByteReader, ByteWriter, checkLimit, type Limits, UnityError } from "@unity-asset-kit/core";
import { type BundleBlock, type BundleEntry, checkEntries } from "./bundle";

export interface BlocksInfo {
  hash: Uint8Array;
  blocks: readonly BundleBlock[];
  entries: readonly BundleEntry[];
  padding: Uint8Array;
}

export const HASH_SIZE = 16;
/** From 6000.7, each block states its offset. */
const FIRST_OFFSET_FORMAT = 9;
const BLOCK_SIZE = 10;
const MIN_ENTRY_SIZE = 21;
const MAX_PADDING = 3;

export function readBlocksInfo(bytes: Uint8Array, format: number, limits: Limits): BlocksInfo {
  const reader = new ByteReader(bytes, false);
  const hash = reader.bytes(HASH_SIZE).slice();
  const blocks = new Array<BundleBlock>(reader.count(BLOCK_SIZE, "blocks"));
  let next = 0;
  let dataSize = 0;
  for (let i = 0; i < blocks.length; i++) {
    const size = reader.u32();
    const storedSize = reader.u32();
    const flags = reader.u16();
    blocks[i] = { offset: format >= FIRST_OFFSET_FORMAT ? reader.size64() : next, storedSize, size, flags };
    next += storedSize;
    dataSize += size;
  }
  const count = reader.count(MIN_ENTRY_SIZE, "members");
  checkLimit(limits, "members", count, "the member count");
  // A run of zeros parses as an empty table. Refuse it, since that often means the table was read at the wrong offset.
  if (count === 0 && reader.remaining > MAX_PADDING)
    throw new UnityError("CORRUPT", "it lists no members, but more bytes follow");
  const entries = Array.from({ length: count }, () => ({
    offset: reader.size64(),
    size: reader.size64(),
    flags: reader.u32(),
    name: reader.cstring(),
  }));
  checkEntries(entries, dataSize);
  return { hash, blocks, entries, padding: reader.copyOfRest() };
}

export function writeBlocksInfo({ hash, blocks, entries, padding }: BlocksInfo, format: number): Uint8Array {
  const writer = new ByteWriter(false).bytes(hash).u32(blocks.length);
  for (const block of blocks) {
    writer.u32(block.size).u32(block.storedSize).u16(block.flags);
    if (format >= FIRST_OFFSET_FORMAT) writer.size64(block.offset);
  }
  writer.u32(entries.length);
  for (const entry of entries) writer.size64(entry.offset).size64(entry.size).u32(entry.flags).cstring(entry.name);
  return writer.bytes(padding).toBytes();
}
