import { loadBrotli } from "@unity-asset-kit/compression";
import {
  type ByteSource,
  type Limits,
  type OptionNames,
  resolveLimits,
  toSource,
  UnityError,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import type { Archive, ArchiveContext, BlockCodec } from "./archive";
import { BlockCache } from "./block-cache";
import { parseDecryptKey } from "./bundle/unity-cn";
import { mayBeBrotli, openArchive, searchArchive } from "./open-archive";

/**
 * The load options that bear on archives; they mean what they do for `Environment.load`.
 *
 * @example
 * const archive = await readArchive(bytes, { decryptKey: "0123456789abcdef" });
 */
export interface ArchiveOptions {
  decryptKey?: string | Uint8Array;
  blockCodec?: BlockCodec;
  unityVersion?: string;
  offset?: number | "auto";
  limits?: Partial<Limits>;
}

export const ARCHIVE_OPTIONS: OptionNames<ArchiveOptions> = {
  decryptKey: true,
  blockCodec: true,
  unityVersion: true,
  offset: true,
  limits: true,
};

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
 * Lists the members of one bundle, WebFile, zip, gzip or Brotli file, without opening what is nested in them.
 *
 * @example
 * const { members } = await readArchive(await readFile("ui.bundle"));
 * for (const member of members) console.log(member.name, member.open().read(0, member.size));
 */
export async function readArchive(data: Uint8Array | ByteSource, options: ArchiveOptions = {}): Promise<Archive> {
  warnOfUnknownOptions("readArchive", options, ARCHIVE_OPTIONS);
  const source = toSource(data);
  const context = archiveContext(options);
  if (mayBeBrotli(source)) await loadBrotli();
  const archive = openArchive(source, context) ?? searchArchive(source, context);
  if (archive) return archive;
  throw new UnityError("NOT_UNITY", "the data is no bundle, WebFile, zip, gzip or Brotli file");
}
