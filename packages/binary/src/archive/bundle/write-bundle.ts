// Makes a new bundle from its members.

import { Codec, encodeBlock } from "@unity-asset-kit/compression";
import { type ByteSource, crc32Of, joinPieces, type Piece, parseUnityVersion, UnityError } from "@unity-asset-kit/core";
import { HASH_SIZE, writeBlocksInfo } from "./blocks-info";
import {
  BUNDLE_SIGNATURES,
  BundleFlag,
  type BundleHeader,
  type BundleSignature,
  FIRST_BLOCK_FORMAT,
  NEWEST_BUNDLE_FORMAT,
} from "./bundle";
import { type BundleContent, newContent } from "./content";
import { BlockPacker, styleOfCodec } from "./pack-blocks";
import { alignsHeader, knowsPaddingFlag } from "./unityfs-placement";
import { legacyPayload, writeNewLegacyHeader } from "./write-legacy";
import { infoCodecFor, writeUnityFs } from "./write-unityfs";

export interface NewBundleMember {
  name: string;
  data: Uint8Array | ByteSource;
  /** By default, true unless the name ends in `.resS` or `.resource`. */
  isSerializedFile?: boolean;
}

export interface WriteBundleOptions {
  /** Such as `2022.3.5f1`. */
  unityVersion: string;
  /** `UnityFS` by default. */
  kind?: BundleSignature;
  /** By default 3 for UnityWeb and UnityRaw, and for UnityFS the format that suits `unityVersion`. */
  formatVersion?: number;
  /** By default `lz4` for UnityFS, `lzma` for UnityWeb and `none` for UnityRaw. Before format 6 there is no choice. */
  compression?: keyof typeof Codec;
  /** Puts the table of blocks after the data. From format 6. */
  infoAtEnd?: boolean;
}

const DEFAULT_COMPRESSION = { UnityFS: "lz4", UnityWeb: "lzma", UnityRaw: "none" } as const;

/** Writes a new bundle that holds `members` in the given order. */
export function writeBundle(members: readonly NewBundleMember[], options: WriteBundleOptions): Uint8Array {
  const { unityVersion, kind = "UnityFS", compression = DEFAULT_COMPRESSION[kind], infoAtEnd = false } = options;
  if (!BUNDLE_SIGNATURES.includes(kind)) throw invalid(`kind must be one of ${BUNDLE_SIGNATURES.join(", ")}`);
  if (!Object.hasOwn(Codec, compression)) throw invalid(`compression must be one of ${Object.keys(Codec).join(", ")}`);
  for (const text of [unityVersion, ...members.map((member) => member.name)]) {
    if (typeof text !== "string" || text.includes("\0"))
      throw invalid("unityVersion and names must be strings without a NUL character");
  }
  const format = options.formatVersion ?? (kind === "UnityFS" ? formatFor(unityVersion) : 3);
  const [oldest, newest] = kind === "UnityFS" ? [FIRST_BLOCK_FORMAT, NEWEST_BUNDLE_FORMAT] : [1, FIRST_BLOCK_FORMAT];
  if (!Number.isInteger(format) || format < oldest || format > newest) {
    throw invalid(`the formatVersion of ${kind} must be from ${oldest} to ${newest}, not ${format}`);
  }
  const playerVersion = format > 3 ? "5.x.x" : format === 3 ? "3.x.x" : "2.x.x";
  const header: BundleHeader = { signature: kind, format, playerVersion, engineVersion: unityVersion };
  const legacy = format < FIRST_BLOCK_FORMAT;
  if (legacy && (compression !== DEFAULT_COMPRESSION[kind] || infoAtEnd)) {
    throw invalid(`${kind} ${format} always has compression "${DEFAULT_COMPRESSION[kind]}" and its directory first`);
  }
  const content = newContent(
    members.map((member) => ({ ...member, pieces: [member.data] })),
    legacy,
  );
  const file = joinPieces(
    legacy ? newLegacy(header, content) : newUnityFs(header, content, Codec[compression], infoAtEnd),
  );
  return file.read(0, file.length);
}

function invalid(message: string): UnityError {
  return new UnityError("INVALID_ARGUMENT", message);
}

function formatFor(unityVersion: string): number {
  const version = parseUnityVersion(unityVersion);
  if (!version || version.major >= 2022) return 8;
  return version.major >= 2020 || alignsHeader(FIRST_BLOCK_FORMAT, version) ? 7 : FIRST_BLOCK_FORMAT;
}

function newUnityFs(header: BundleHeader, { entries, pieces }: BundleContent, codec: number, atEnd: boolean): Piece[] {
  const data = joinPieces(pieces);
  const packer = new BlockPacker(data, styleOfCodec(codec));
  packer.encodeTo(data.length);
  const table = { hash: new Uint8Array(HASH_SIZE), blocks: packer.blocks, entries, padding: new Uint8Array(0) };
  const info = writeBlocksInfo(table, header.format);
  const infoCodec = infoCodecFor(codec);
  const version = parseUnityVersion(header.engineVersion);
  const padded = header.format >= 7 && version !== undefined && knowsPaddingFlag(version);
  const flags =
    BundleFlag.hasDirectory | (atEnd ? BundleFlag.infoAtEnd : 0) | (padded ? BundleFlag.paddedOrEncrypted : 0);
  const layout = {
    flags: flags | infoCodec,
    extraByte: header.signature === "UnityFS" ? undefined : 0,
    headerAligned: alignsHeader(header.format, version),
    dataAligned: padded,
  };
  const storedInfo = encodeBlock(infoCodec, info);
  return writeUnityFs({ header, layout, storedInfo, infoSize: info.length, blocks: packer.pieces });
}

function newLegacy(header: BundleHeader, { pieces }: BundleContent): Piece[] {
  const data = joinPieces(pieces);
  const payload = legacyPayload(header, data);
  const fields = writeNewLegacyHeader(header, {
    hash: new Uint8Array(HASH_SIZE),
    crc: crc32Of(data),
    levelsToPreload: 1,
    levels: [{ storedSize: payload.length, size: data.length }],
    directorySize: pieces[0].length,
  });
  return [fields, payload];
}
