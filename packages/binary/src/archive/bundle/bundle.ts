// The description of a parsed bundle. It holds enough to read the members, and to write the bundle byte for byte.

import { CODEC_MASK, codecName } from "@unity-asset-kit/compression";
import { type ByteSource, ByteWriter, sliceSource, UnityError } from "@unity-asset-kit/core";
import type { Archive, ArchiveMember } from "../archive";

export const BUNDLE_SIGNATURES = ["UnityFS", "UnityWeb", "UnityRaw"] as const;
export type BundleSignature = (typeof BUNDLE_SIGNATURES)[number];

/** From this format, all three signatures have the UnityFS layout. */
export const FIRST_BLOCK_FORMAT = 6;
export const NEWEST_BUNDLE_FORMAT = 9;
export const BUNDLE_ALIGNMENT = 16;

/** The flags in a bundle's header. The bits below these give the codec of the table of blocks. */
export const BundleFlag = {
  hasDirectory: 0x40,
  infoAtEnd: 0x80,
  /** UnityCN encryption before 2020.3.34, 2021.3.2 and 2022.1.1; from then on, padding before the first block. */
  paddedOrEncrypted: 0x200,
  /** UnityCN encryption. Which of the two bits is used depends on the engine version. */
  encrypted: 0x1400,
} as const;

export const BlockFlag = { streamed: 0x40, encrypted: 0x100 } as const;
export const EntryFlag = { directory: 1, deleted: 2, serializedFile: 4 } as const;

/** The fields that every format starts with. */
export interface BundleHeader {
  signature: BundleSignature;
  format: number;
  /** `5.x.x` and the like. */
  playerVersion: string;
  /** The version as stored, which is `0.0.0` if it was stripped. */
  engineVersion: string;
}

export interface BundleBlock {
  /** Counted from `dataStart`. From format 9 on, there may be gaps between blocks. */
  offset: number;
  storedSize: number;
  size: number;
  flags: number;
}

export interface BundleEntry {
  name: string;
  /** The offset in the bundle's decoded data. */
  offset: number;
  size: number;
  flags: number;
}

/** The rest of the header from format 6, and where the parts were found. Padding is what lies between them. */
export interface BlockLayout {
  type: "blocks";
  /** The size that the header states. Some games falsify it. */
  declaredSize: number;
  flags: number;
  /** The byte after the flags of UnityWeb and UnityRaw. */
  extraByte: number | undefined;
  /** Whether the 70 bytes of UnityCN follow the flags. */
  encrypted: boolean;
  /** Whether the header is padded to a multiple of 16 bytes. In format 6, no field says so. */
  headerAligned: boolean;
  /** Whether the first block is aligned to 16. */
  dataAligned: boolean;
  infoStart: number;
  infoStoredSize: number;
  /** The decoded blocks info's first 16 bytes, and its bytes after the last entry. */
  infoHash: Uint8Array;
  infoPadding: Uint8Array;
}

/** The rest of the header before format 6. The directory is the start of the one block. */
export interface LegacyLayout {
  type: "legacy";
  /** From format 4. */
  hash: Uint8Array | undefined;
  crc: number | undefined;
  minimumStreamedBytes: number;
  levelsToPreload: number;
  /** Where each level ends. */
  levels: readonly { storedSize: number; size: number }[];
  /** From format 2. */
  declaredSize: number | undefined;
  /** From format 3. */
  directorySize: number | undefined;
}

export interface BundleParts {
  header: BundleHeader;
  layout: BlockLayout | LegacyLayout;
  dataStart: number;
  blocks: readonly BundleBlock[];
  /** All entries, including the folders and deleted entries that `members` leaves out. */
  entries: readonly BundleEntry[];
  /** The decoded blocks, joined. */
  data: ByteSource;
  /** The bundle as stored, from its signature to its last byte. */
  stored: ByteSource;
  /** Whether a block can be decoded without a key or `blockCodec`. The index -1 stands for the table of blocks. */
  isPlainBlock(index: number): boolean;
}

export interface Bundle extends Archive, BundleParts {
  kind: BundleSignature;
  members: readonly (ArchiveMember & { entry: BundleEntry })[];
  /** The file's bytes before and after `stored`. */
  prefix: ByteSource;
  trailing: ByteSource;
}

export function isBundle(archive: Archive): archive is Bundle {
  return (BUNDLE_SIGNATURES as readonly string[]).includes(archive.kind);
}

export function isFileEntry(entry: BundleEntry): boolean {
  return !(entry.flags & (EntryFlag.directory | EntryFlag.deleted));
}

export function startHeader({ signature, format, playerVersion, engineVersion }: BundleHeader): ByteWriter {
  return new ByteWriter(false).cstring(signature).u32(format).cstring(playerVersion).cstring(engineVersion);
}

/** `start` is the place of the signature in `file`. */
export function assembleBundle(parts: BundleParts, file: ByteSource, start: number): Bundle {
  const { header, layout, blocks, entries, data, stored } = parts;
  const end = start + stored.length;
  const codecs = new Set(blocks.map((block) => block.flags & CODEC_MASK));
  return {
    kind: header.signature,
    formatVersion: header.format,
    unityVersion: header.engineVersion,
    compression: Array.from(codecs, codecName),
    members: entries.filter(isFileEntry).map((entry) => ({
      name: entry.name,
      size: entry.size,
      // A clear flag proves nothing: some tools and players leave it off.
      isSerializedFile: layout.type === "blocks" && entry.flags & EntryFlag.serializedFile ? true : undefined,
      entry,
      open: (): ByteSource => sliceSource(data, entry.offset, entry.size),
    })),
    prefix: sliceSource(file, 0, start),
    trailing: sliceSource(file, end, file.length - end),
    // The spread comes last, because V8 makes a new hidden class for every object that grows after a leading spread.
    ...parts,
  };
}

export function checkEntries(entries: readonly BundleEntry[], dataSize: number): void {
  const outside = entries.find((entry) => !(entry.flags & EntryFlag.deleted) && entry.offset + entry.size > dataSize);
  if (!outside) return;
  const end = outside.offset + outside.size;
  throw new UnityError(
    "CORRUPT",
    `the member "${outside.name}" ends at ${end}, but the bundle holds ${dataSize} bytes`,
  );
}

export function bundleCutShort(wanted: number, source: ByteSource): UnityError {
  return new UnityError("TRUNCATED", `the bundle is cut short: it has ${source.length} of ${wanted} bytes`);
}
