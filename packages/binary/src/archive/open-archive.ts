import { GZIP_SIGNATURE } from "@unity-asset-kit/compression";
import { type ByteSource, hasSignature, sliceSource } from "@unity-asset-kit/core";
import type { Archive, ArchiveContext } from "./archive";
import { isBundle } from "./bundle/bundle";
import { openBundle, refuseUnityArchive, searchBundle, startsBundle } from "./bundle/open-bundle";
import { UnpackBudget } from "./unpack-budget";
import { openWebFile, WEBFILE_SIGNATURES } from "./webfile/webfile";
import { hasBrotliComment, openBrotli, openGzip, tryBrotli } from "./wrapper";
import { openZip, ZIP_SIGNATURES } from "./zip/zip";

interface ArchiveFormat {
  /** `head` is the first `HEAD_SIZE` bytes, or all of a shorter file. */
  matches(head: Uint8Array): boolean;
  /** `file` is the whole file, including the bytes before `source` that `offset` skipped. */
  open(source: ByteSource, context: ArchiveContext, file: ByteSource): Archive;
}

const HEAD_SIZE = 64;

const FORMATS: readonly ArchiveFormat[] = [
  { matches: startsBundle, open: openBundle },
  { matches: (head) => hasSignature(head, "UnityArchive\0"), open: refuseUnityArchive },
  { matches: (head) => WEBFILE_SIGNATURES.some((signature) => hasSignature(head, signature)), open: openWebFile },
  { matches: (head) => ZIP_SIGNATURES.some((signature) => hasSignature(head, signature)), open: openZip },
  { matches: (head) => hasSignature(head, GZIP_SIGNATURE), open: openGzip },
  { matches: hasBrotliComment, open: openBrotli },
];

/** Searches for an archive in a file that does not start with a signature. They are tried in this order. */
const SEARCHES: readonly ((source: ByteSource, context: ArchiveContext) => Archive | undefined)[] = [
  searchBundle,
  tryBrotli,
];

/** Opens a bundle or another archive by its signature. Returns `undefined` if the file has no known signature. */
export function openArchive(source: ByteSource, context: ArchiveContext): Archive | undefined {
  const rest = afterOffset(source, context);
  const head = rest.read(0, Math.min(HEAD_SIZE, rest.length));
  const format = FORMATS.find(({ matches }) => matches(head));
  return format && withinBudget(source, context, (counted) => format.open(rest, counted, source));
}

/** Finds an archive that `openArchive` missed, such as a bundle behind junk. It is slow, so call it last. */
export function searchArchive(source: ByteSource, context: ArchiveContext): Archive | undefined {
  const rest = afterOffset(source, context);
  for (const search of SEARCHES) {
    const archive = withinBudget(source, context, (counted) => search(rest, counted));
    if (archive) return archive;
  }
  return undefined;
}

/** Brotli has no signature, so any file that does not start as another archive may need its decoder. */
export function mayBeBrotli(source: ByteSource): boolean {
  const head = source.read(0, Math.min(HEAD_SIZE, source.length));
  return !FORMATS.some(({ matches, open }) => open !== openBrotli && matches(head));
}

/**
 * Opens an archive, and charges the sizes in its table to the budget. That way a limit is enforced before anything is
 * unpacked. Members that share bytes are each counted in full.
 */
function withinBudget(
  source: ByteSource,
  context: ArchiveContext,
  open: (context: ArchiveContext) => Archive | undefined,
): Archive | undefined {
  const { budget = new UnpackBudget(context.limits, source.length) } = context;
  const archive = open({ ...context, budget });
  if (!archive) return undefined;
  const ofMembers = archive.members.reduce((sum, { size }) => sum + size, 0);
  budget.spend(Math.max(ofMembers, isBundle(archive) ? archive.data.length : 0), archive.members.length);
  return archive;
}

function afterOffset(source: ByteSource, { offset }: ArchiveContext): ByteSource {
  if (offset === "auto" || offset === 0) return source;
  const start = Math.min(offset, source.length);
  return sliceSource(source, start, source.length - start);
}
