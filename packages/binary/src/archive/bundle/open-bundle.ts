// Finds where a bundle really starts, and gives it to the reader of its format.

import { ByteReader, type ByteSource, checkLimit, hasSignature, sliceSource, UnityError } from "@unity-asset-kit/core";
import type { ArchiveContext } from "../archive";
import {
  assembleBundle,
  BUNDLE_SIGNATURES,
  type Bundle,
  type BundleHeader,
  type BundleSignature,
  FIRST_BLOCK_FORMAT,
  NEWEST_BUNDLE_FORMAT,
} from "./bundle";
import { readLegacyBundle } from "./read-legacy";
import { readUnityFs } from "./read-unityfs";

/** Room for the header's fixed fields and any real version string. */
const HEAD_SIZE = 512;
/** How far to search for a bundle behind junk. Every foreign file in a folder costs this much reading. */
const SEARCH_SIZE = 1 << 20;
const MAX_CANDIDATES = 16;
const FIRST_LETTER = "U".charCodeAt(0);

export function startsBundle(bytes: Uint8Array, at: number = 0): boolean {
  return BUNDLE_SIGNATURES.some((signature) => hasSignature(bytes, `${signature}\0`, at));
}

/**
 * `source` starts with a bundle's signature. It is all of `file`, or the rest after the bytes that `offset` skipped.
 */
export function openBundle(source: ByteSource, context: ArchiveContext, file: ByteSource): Bundle {
  const start = file.length - source.length;
  if (context.offset !== "auto") return readBundle(file, start, context);
  let bundle: Bundle;
  try {
    bundle = readBundle(file, start, context);
  } catch (error) {
    const hidden = isDamage(error) ? bundleBehindDecoy(file, start, context) : undefined;
    if (hidden) return hidden;
    throw error;
  }
  return (mayBeDecoy(bundle) && bundleBehindDecoy(file, start, context)) || bundle;
}

export function refuseUnityArchive(): never {
  throw new UnityError("UNSUPPORTED", "the file is a UnityArchive, a kind of bundle that this library does not read");
}

/** Finds a bundle that comes after junk or zeros. */
export function searchBundle(source: ByteSource, context: ArchiveContext): Bundle | undefined {
  if (context.offset !== "auto") return undefined;
  const [start] = candidateStarts(source, 0);
  return start === undefined
    ? undefined
    : openBundle(sliceSource(source, start, source.length - start), context, source);
}

/** Where a bundle lies in a larger file. If it cannot be read, `bundle` is absent and it extends to the next bundle. */
export interface BundlePlace {
  offset: number;
  size: number;
  bundle?: Bundle;
}

/** Every bundle in `file` from `from` on. Some games join their bundles into one file, with or without gaps. */
export function findBundles(file: ByteSource, from: number, context: ArchiveContext): BundlePlace[] {
  const places: BundlePlace[] = [];
  for (let offset = nextStart(file, from); offset !== undefined; ) {
    checkLimit(context.limits, "members", places.length + 1, "the number of bundles in one file");
    let bundle: Bundle | undefined;
    try {
      bundle = readBundle(file, offset, context);
    } catch (error) {
      // The error is reported later, when the caller opens this range as a file.
      if (!(error instanceof UnityError)) throw error;
    }
    const next = nextStart(file, offset + (bundle?.stored.length || 1));
    places.push({ offset, size: bundle?.stored.length ?? (next ?? file.length) - offset, bundle });
    offset = next;
  }
  return places;
}

/** The next bundle usually starts at once, so the reads begin small. */
function nextStart(file: ByteSource, from: number): number | undefined {
  for (let size = HEAD_SIZE; from < file.length; from += size, size = Math.min(2 * size, SEARCH_SIZE)) {
    const [start] = candidateStarts(sliceSource(file, from, Math.min(size + HEAD_SIZE, file.length - from)), 0);
    if (start !== undefined) return from + start;
  }
  return undefined;
}

/** A decoy that parses without error is an empty bundle, or a copy of the real bundle's header and table. */
function mayBeDecoy({ stored, trailing, members }: Bundle): boolean {
  if (trailing.length === 0) return false;
  if (members.length === 0) return true;
  return trailing.length < stored.length && startsBundle(readHead(stored, trailing.length));
}

/**
 * The real bundle must end where the file ends. Otherwise a bundle stored inside a damaged one could be taken for it.
 */
function bundleBehindDecoy(file: ByteSource, decoyStart: number, context: ArchiveContext): Bundle | undefined {
  for (const start of candidateStarts(file, decoyStart + 1)) {
    try {
      const bundle = readBundle(file, start, context);
      if (bundle.trailing.length === 0) return bundle;
    } catch (error) {
      if (!isDamage(error)) throw error;
    }
  }
  return undefined;
}

/** Finds signatures that are followed by a small format number and a version, unlike the same word in ordinary text. */
function candidateStarts(file: ByteSource, from: number): number[] {
  const bytes = file.read(0, Math.min(SEARCH_SIZE + HEAD_SIZE, file.length));
  const starts: number[] = [];
  let at = bytes.indexOf(FIRST_LETTER, from);
  for (; at >= 0 && at <= SEARCH_SIZE && starts.length < MAX_CANDIDATES; at = bytes.indexOf(FIRST_LETTER, at + 1)) {
    if (!hasSignature(bytes, "Unity", at) || !startsBundle(bytes, at)) continue;
    const format = bytes.indexOf(0, at) + 1;
    const small = hasSignature(bytes, "\0\0\0", format) && bytes[format + 3] > 0 && bytes[format + 3] < 32;
    if (small && hasSignature(bytes, ".", format + 5)) starts.push(at);
  }
  return starts;
}

function isDamage(error: unknown): boolean {
  return error instanceof UnityError && ["CORRUPT", "TRUNCATED", "UNSUPPORTED", "LIMIT"].includes(error.code);
}

function readHead(source: ByteSource, start: number): Uint8Array {
  return source.read(start, Math.min(HEAD_SIZE, source.length - start));
}

function readBundle(file: ByteSource, start: number, context: ArchiveContext): Bundle {
  const source = start === 0 ? file : sliceSource(file, start, file.length - start);
  const reader = new ByteReader(readHead(file, start), false);
  const header: BundleHeader = {
    signature: reader.cstring() as BundleSignature,
    format: reader.u32(),
    playerVersion: reader.cstring(),
    engineVersion: reader.cstring(),
  };
  const { signature, format } = header;
  const oldest = signature === "UnityFS" ? FIRST_BLOCK_FORMAT : 1;
  if (format < oldest || format > NEWEST_BUNDLE_FORMAT) {
    const known = `This library reads formats ${oldest} to ${NEWEST_BUNDLE_FORMAT}`;
    throw new UnityError("UNSUPPORTED", `${signature} format ${format} is not supported. ${known}`);
  }
  const read = format >= FIRST_BLOCK_FORMAT ? readUnityFs : readLegacyBundle;
  return assembleBundle(read(source, header, reader, context), file, start);
}
