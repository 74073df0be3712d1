// The data file of a WebGL build: a signature, a table of names and ranges, and the files, uncompressed.

import {
  ByteReader,
  type ByteSource,
  ByteWriter,
  checkLimit,
  concatBytes,
  encodeUtf8,
  type Piece,
  sliceSource,
  UnityError,
} from "@unity-asset-kit/core";
import type { Archive, ArchiveContext, ArchiveMember } from "../archive";
import { type ArchiveEdits, contentsByMember } from "../archive-edits";
import { alignmentOf, type Span, spliceMembers } from "../splice-members";

export const WEBFILE_SIGNATURES = ["UnityWebData1.0", "TuanjieWebData1.0"] as const;

export interface WebFile extends Archive {
  signature: string;
  members: readonly WebFileMember[];
  stored: ByteSource;
}

type WebFileMember = ArchiveMember & Span;

/** Room for either signature and the table's end. */
const HEAD_SIZE = 32;
/** Offset, size and the length of the name. */
const ROW_SIZE = 12;

export function openWebFile(source: ByteSource, context: ArchiveContext): WebFile {
  const head = new ByteReader(source.read(0, Math.min(HEAD_SIZE, source.length)), true);
  const signature = head.cstring();
  const tableEnd = head.u32();
  if (tableEnd < head.position) throw new UnityError("CORRUPT", "the WebFile's table ends before it starts");
  if (tableEnd > source.length) throw cutShort("its table", tableEnd, source);
  const table = new ByteReader(source.read(0, tableEnd), true);
  table.skip(head.position);
  const members: WebFileMember[] = [];
  while (table.remaining > 0) {
    members.push(readMember(table, source));
    checkLimit(context.limits, "members", members.length, "the member count");
  }
  return { kind: "WebFile", signature, compression: [], members, stored: source };
}

function readMember(table: ByteReader, source: ByteSource): WebFileMember {
  const offset = table.u32();
  const size = table.u32();
  const name = table.string(table.count(1, "bytes of a name"));
  if (offset + size > source.length) throw cutShort(`"${name}"`, offset + size, source);
  return { name, offset, size, open: () => sliceSource(source, offset, size) };
}

function cutShort(what: string, end: number, source: ByteSource): UnityError {
  return new UnityError("TRUNCATED", `the WebFile has ${source.length} bytes, but ${what} ends at ${end}`);
}

export function writeWebFile(
  files: readonly { name: string; data: Uint8Array }[],
  signature: string = WEBFILE_SIGNATURES[0],
): Uint8Array {
  let end = tableSize(signature, files);
  const rows = files.map(({ name, data }) => {
    end += data.length;
    return { name, offset: end - data.length, size: data.length };
  });
  return concatBytes([writeTable(signature, rows), ...files.map((file) => file.data)]);
}

/** Ranges of the result refer to `stored`. */
export function rewriteWebFile({ signature, members, stored }: WebFile, edits: ArchiveEdits): Piece[] {
  const { added = [] } = edits;
  const { changed, removed } = contentsByMember(members, edits, (member) => member);
  const kept = members.filter((member) => !removed.has(member));
  const { pieces, places, addedPlaces } = spliceMembers({
    start: tableSize(signature, members),
    end: stored.length,
    newStart: tableSize(signature, [...kept, ...added]),
    alignment: alignmentOf(members),
    members,
    changed,
    added: added.map((member) => member.pieces),
  });
  const rows = [
    ...kept.map((member) => ({ ...member, ...places.get(member) })),
    ...added.map(({ name }, index) => ({ name, ...addedPlaces[index] })),
  ];
  return [writeTable(signature, rows), ...pieces];
}

function tableSize(signature: string, rows: readonly { name: string }[]): number {
  return rows.reduce((size, { name }) => size + ROW_SIZE + encodeUtf8(name).length, signature.length + 1 + 4);
}

function writeTable(signature: string, rows: readonly (Span & { name: string })[]): Uint8Array {
  const table = new ByteWriter(true).cstring(signature).u32(tableSize(signature, rows));
  for (const { name, offset, size } of rows) {
    if (offset + size >= 2 ** 32)
      throw new UnityError("LIMIT", `a WebFile must be under 4 GB, but this one needs ${offset + size} bytes`);
    const bytes = encodeUtf8(name);
    table.u32(offset).u32(size).u32(bytes.length).bytes(bytes);
  }
  return table.toBytes();
}
