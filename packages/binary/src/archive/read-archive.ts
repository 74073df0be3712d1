import { loadBrotli } from "@unity-asset-kit/compression";
import {
  type ByteSource,
  checkedSource,
  type Limits,
  type OptionNames,
  resolveLimits,
  toSource,
  UnityError,
  type Warning,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import type { Archive, ArchiveContext, BlockCodec } from "./archive";
import { BlockCache } from "./block-cache";
import { parseDecryptKey } from "./bundle/unity-cn";
import { mayBeBrotli, openArchive, searchArchive } from "./open-archive";

/**
 * The options of {@link readArchive}. Those that `Environment.load` also has mean the same there.
 *
 * @example
 * const archive = await readArchive(bytes, { decryptKey: "0123456789abcdef", limits: { members: 1000 } });
 */
export interface ArchiveOptions {
  /** The key of a game whose bundles are encrypted with UnityCN, as 16 bytes, 16 characters or 32 hex digits. */
  decryptKey?: string | Uint8Array;
  /** Decodes the blocks of a game that uses a codec of its own. By default only Unity's codecs are read. */
  blockCodec?: BlockCodec;
  /** The engine version, such as `2021.3.5f1`. It helps to interpret a bundle header whose own version was stripped. */
  unityVersion?: string;
  /**
   * The number of bytes to skip before the archive. The default, `"auto"`, finds a bundle behind a decoy header or up
   * to 1 MiB of junk.
   */
  offset?: number | "auto";
  /** Overrides of the default {@link Limits}. */
  limits?: Partial<Limits>;
  /** Is called if an uncompressed zip member that you read to its end fails its checksum, or an option is misspelt. */
  onWarning?: (warning: Warning) => void;
}

export const ARCHIVE_OPTIONS: OptionNames<ArchiveOptions> = {
  decryptKey: true,
  blockCodec: true,
  unityVersion: true,
  offset: true,
  limits: true,
  onWarning: true,
};

export function checkOffset(offset: number | "auto" = "auto"): void {
  if (offset === "auto" || (Number.isSafeInteger(offset) && offset >= 0)) return;
  throw new UnityError("INVALID_ARGUMENT", `offset (--offset) must be "auto" or a count of bytes, not "${offset}"`);
}

export function archiveContext({
  decryptKey,
  blockCodec,
  unityVersion,
  offset,
  limits,
}: ArchiveOptions): ArchiveContext {
  return {
    limits: resolveLimits(limits),
    cache: new BlockCache(),
    decryptKey: decryptKey === undefined ? undefined : parseDecryptKey(decryptKey),
    blockCodec,
    unityVersion,
    offset: offset ?? "auto",
  };
}

/**
 * Opens one bundle, WebFile, zip, gzip or Brotli file, and lists its members. Archives inside it are not opened.
 * Members are read from `data` on demand, so keep it open and unchanged. Use {@link readSerializedFile} to list the
 * objects in a member.
 *
 * @throws `NOT_UNITY` if the data is none of these formats, and `UNSUPPORTED` for an unknown version of a bundle.
 * @throws `ENCRYPTED` or `WRONG_KEY` if a UnityCN bundle needs a {@link ArchiveOptions.decryptKey | key}, or another
 * one.
 * @throws `INVALID_ARGUMENT` if `offset` is neither `"auto"` nor a count of bytes.
 * @throws `CORRUPT` or `TRUNCATED` if the archive is damaged, and `LIMIT` if it exceeds the limits.
 *
 * @example
 * const { members } = await readArchive(await readFile("ui.bundle"));
 * for (const member of members) {
 *   const content = member.open();
 *   if (isSerializedFile(content)) console.log(member.name, readSerializedFile(content).objects.length);
 * }
 */
export async function readArchive(data: Uint8Array | ByteSource, options: ArchiveOptions = {}): Promise<Archive> {
  warnOfUnknownOptions("readArchive", options, ARCHIVE_OPTIONS);
  checkOffset(options.offset ?? "auto");
  const source = checkedSource(toSource(data));
  const context = { ...archiveContext(options), onWarning: options.onWarning };
  if (mayBeBrotli(source)) await loadBrotli();
  const archive = openArchive(source, context) ?? searchArchive(source, context);
  if (archive) return archive;
  throw new UnityError("NOT_UNITY", "the data is not a bundle, WebFile, zip, gzip or Brotli file");
}
