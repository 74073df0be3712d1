// gzip or Brotli around one file, which becomes an archive with one nameless member.

import {
  decodeBrotli,
  decodeBrotliStart,
  decodePrefix,
  encodeBrotliBlocks,
  gzipBody,
  MAX_DEFLATE_RATIO,
  OversizedStream,
  readGzip,
} from "@unity-asset-kit/compression";
import {
  type ByteSource,
  bufferSource,
  encodeUtf8,
  hasSignature,
  isWholeOriginal,
  joinPieces,
  type Piece,
  sameBytes,
  sliceSource,
  UnityError,
} from "@unity-asset-kit/core";
import type { Archive, ArchiveContext } from "./archive";
import type { ArchiveEdits, RewriteOptions } from "./archive-edits";

export interface Wrapper extends Archive {
  stored: ByteSource;
  /** The size of a gzip stream's header, with its name and comment. Brotli has none. */
  headerSize?: number;
  /** Where the compressed stream ends in `stored`. Other bytes may follow it. */
  streamEnd: number;
}

/** Brotli has no signature, so Unity opens the stream with a metadata block that holds this. */
const BROTLI_COMMENT = "UnityWeb Compressed Content (brotli)";
/** A window of 22 bits, then the header of a metadata block: one for the comment, or an empty one. */
const COMMENT_HEADER = [0x6b, 0x8d, 0x00];
const PLAIN_HEADER = [0x6b, 0x00];
/** The window size and a block's header take from 2 to 5 bytes. */
const BLOCK_OFFSETS = [2, 3, 4, 5];

const CONTENT_SIGNATURES = ["UnityFS", "UnityWeb", "UnityRaw", "TuanjieWeb", "PK\x03\x04", "\x1f\x8b\x08", "%YAML"];
/** A trial decoding stops after this much output, which is enough for any signature or a SerializedFile's header. */
const TRIAL_WANTED = 20;
/** The code tables that come before a stream's first output stay well under this. */
const TRIAL_INPUT = 1 << 17;
/** Twice the size of Brotli's largest block, because the first few bytes of input may decode to a whole block. */
const TRIAL_OUTPUT = 1 << 25;

function wrap(kind: "gzip" | "brotli", stored: ByteSource, content: Uint8Array, streamEnd: number): Wrapper {
  const member = { name: "", size: content.length, open: () => bufferSource(content) };
  return { kind, compression: [kind], members: [member], stored, streamEnd };
}

/**
 * gzip and Brotli do not state their size up front, so decoding stops when the budget is spent. Failed work counts too.
 */
function decodeWithin<Result>(
  source: ByteSource,
  { limits, budget }: ArchiveContext,
  decode: (input: Uint8Array, maxSize: number) => Result,
): Result {
  const maxSize = Math.min(limits.decompressedBytes, budget?.room ?? Infinity);
  try {
    return decode(source.read(0, source.length), maxSize);
  } catch (error) {
    if (error instanceof OversizedStream) budget?.spend(maxSize + 1);
    else if (error instanceof UnityError) budget?.spend(Math.min(maxSize, source.length * MAX_DEFLATE_RATIO));
    throw error;
  }
}

export function openGzip(source: ByteSource, context: ArchiveContext): Wrapper {
  const { data, start, end } = decodeWithin(source, context, readGzip);
  return { ...wrap("gzip", source, data, end), headerSize: start };
}

export function hasBrotliComment(head: Uint8Array): boolean {
  return BLOCK_OFFSETS.some((offset) => hasSignature(head, BROTLI_COMMENT, offset));
}

export function openBrotli(source: ByteSource, context: ArchiveContext): Archive {
  const { data, consumed } = decodeWithin(source, context, decodeBrotli);
  return wrap("brotli", source, data, consumed);
}

/** Ranges of the result refer to `stored`. The comment is kept, because Unity's web loader recognises a build by it. */
export async function rewriteWrapper(
  { kind, stored, headerSize, streamEnd, members: [member] }: Wrapper,
  { changed, added, removed }: ArchiveEdits,
  { onNotice }: RewriteOptions,
): Promise<Piece[]> {
  if (added?.length || removed?.length) throw new UnityError("INVALID_ARGUMENT", `${kind} holds exactly one file`);
  const pieces = changed?.get(member);
  if (!pieces || isWholeOriginal(pieces, member.size)) return [{ offset: 0, length: stored.length }];
  const content = joinPieces(pieces, member.open());
  const trailing = { offset: streamEnd, length: stored.length - streamEnd };
  if (headerSize !== undefined) {
    return [{ offset: 0, length: headerSize }, ...gzipBody(content.read(0, content.length)), trailing];
  }
  const commented = hasBrotliComment(stored.read(0, Math.min(stored.length, 64)));
  const header = commented ? [...COMMENT_HEADER, ...encodeUtf8(BROTLI_COMMENT)] : PLAIN_HEADER;
  return [Uint8Array.from(header), ...(await encodeBrotliBlocks(content, onNotice)), trailing];
}

/** Finds Brotli without Unity's comment. Many foreign files start like a valid stream, so the content decides. */
export function tryBrotli(source: ByteSource, context: ArchiveContext): Archive | undefined {
  const content = trialDecode(source);
  if (!content || !startsLikeUnityFile(content)) return undefined;
  try {
    return openBrotli(source, context);
  } catch (error) {
    // A few bytes of junk before a bundle can read as the header of an uncompressed block.
    if (error instanceof UnityError && error.code !== "LIMIT" && startsUncompressed(source, content)) return undefined;
    throw error;
  }
}

function trialDecode(source: ByteSource): Uint8Array | undefined {
  const start = sliceSource(source, 0, Math.min(source.length, TRIAL_INPUT));
  try {
    const content = decodePrefix(start, TRIAL_WANTED, (input) => decodeBrotliStart(input, TRIAL_OUTPUT));
    return content.length < TRIAL_WANTED ? undefined : content.subarray(0, TRIAL_WANTED);
  } catch (error) {
    if (error instanceof UnityError && (error.code === "CORRUPT" || error.code === "LIMIT")) return undefined;
    throw error;
  }
}

function startsLikeUnityFile(content: Uint8Array): boolean {
  if (CONTENT_SIGNATURES.some((signature) => hasSignature(content, signature))) return true;
  // A SerializedFile has only its big-endian header: sizes that are zero from format 22, and a byte-order flag from 9.
  const view = new DataView(content.buffer, content.byteOffset, content.length);
  const [metadataSize, fileSize, format] = [0, 4, 8].map((offset) => view.getUint32(offset));
  if (format < 5 || format > 64 || (format >= 9 && content[16] > 1)) return false;
  return format >= 22 ? metadataSize === 0 && fileSize === 0 : metadataSize > 0 && metadataSize < fileSize;
}

function startsUncompressed(source: ByteSource, content: Uint8Array): boolean {
  return BLOCK_OFFSETS.some(
    (offset) => offset + content.length <= source.length && sameBytes(source.read(offset, content.length), content),
  );
}
