import {
  alignUp,
  type ByteSource,
  checkRange,
  locateError,
  mergePieces,
  type Piece,
  UnityError,
} from "@unity-asset-kit/core";
import { Since } from "./formats";
import { headerSize, readHeader } from "./header";
import type { ObjectEntry, SerializedFile } from "./serialized-file";
import { DATA_ALIGNMENT, objectAlignment, writeSerializedFrame } from "./write-serialized-file";

/** Unity starts the data at 4096 at the earliest, even in a file that has none and ends before that. */
const MOST_ABSENT_PADDING = 4096;
/** Objects that share bytes are each written out in full. The file may grow by at most this factor through that. */
const MOST_OVERLAP = 8;

/** A row of the new table. An entry that the file's own table lacks is a new object, and needs `data`. */
export interface ObjectToKeep {
  entry: ObjectEntry;
  /** The object's new bytes. Without them, it keeps its bytes from the source. */
  data?: Uint8Array;
}

/**
 * Writes a file with edited objects. The data keeps its order and padding, so the result differs from `source` only
 * where it must. `file.objects` is the table as it was read, and `objects` is the new table, in the order to write.
 */
export function rewriteSerializedFile(
  source: ByteSource,
  file: SerializedFile,
  objects: readonly ObjectToKeep[],
): Piece[] {
  const metadataFirst = file.format >= Since.metadataFirst;
  const { metadataSize } = readHeader(source);
  const oldHeadEnd = headerSize(file.format) + (metadataFirst ? metadataSize : 0);
  const oldStart = Math.max(oldHeadEnd, file.dataOffset);
  const oldEnd = Math.min(source.length, file.fileSize - (metadataFirst ? 0 : metadataSize));
  if (oldStart > oldEnd + MOST_ABSENT_PADDING) {
    throw new UnityError(
      "CORRUPT",
      `the file's header says that the objects' data starts at offset ${oldStart}, but the data ends at ${oldEnd}`,
    );
  }

  const rows = new Map(objects.map(({ entry, data }) => [entry, { data, row: { ...entry, offset: 0 } }]));
  const table = [...rows.values()].map(({ row }) => row);
  // Offsets have a fixed width, so the tables can be measured before the data is placed.
  const measured = writeSerializedFrame({ ...file, dataOffset: 0, objects: table });
  const headEnd = measured.head.length;
  const start = headEnd > oldStart ? alignUp(headEnd, DATA_ALIGNMENT) : oldStart;
  const dataOffset = start === oldStart ? file.dataOffset : start;

  const out = new PieceList(headEnd);
  if (headEnd === oldHeadEnd) out.keep(headEnd, Math.min(start, source.length) - headEnd);
  else out.add(new Uint8Array(start - headEnd));

  const alignment = objectAlignment(file.objects.map(({ offset }) => ({ offset: offset - oldStart })));
  const align = (): void => out.add(new Uint8Array(alignUp(out.end - start, alignment) - (out.end - start)));
  let previousEnd = oldStart;
  let copied = 0;
  // Whether the previous object ends at the same alignment as before, so that its old padding still fits.
  let inStep = true;
  for (const entry of [...file.objects].sort((a, b) => a.offset - b.offset || a.size - b.size)) {
    const kept = rows.get(entry);
    rows.delete(entry);
    if (kept) {
      if (inStep && entry.offset >= previousEnd && entry.offset <= oldEnd)
        out.keep(previousEnd, entry.offset - previousEnd);
      else align();
      kept.row.offset = out.end;
      kept.row.size = kept.data?.length ?? checkedSize(source, entry);
      if (kept.data) out.add(kept.data);
      else {
        out.keep(entry.offset, entry.size);
        copied += entry.size;
      }
    }
    previousEnd = Math.max(previousEnd, entry.offset + entry.size);
    inStep = kept !== undefined && (out.end - start - (previousEnd - oldStart)) % alignment === 0;
  }
  if (copied > MOST_OVERLAP * source.length) {
    throw new UnityError("CORRUPT", `the file has ${source.length} bytes, but its objects overlap and claim ${copied}`);
  }
  out.keep(previousEnd, oldEnd - previousEnd);
  for (const { row, data = new Uint8Array(0) } of rows.values()) {
    align();
    row.offset = out.end;
    row.size = data.length;
    out.add(data);
  }

  const fileSize = out.end + measured.tail.length;
  const { head, tail } = writeSerializedFrame({ ...file, dataOffset, fileSize, objects: table });
  out.add(tail);
  out.keep(file.fileSize, source.length - file.fileSize);
  return mergePieces([head, ...out.pieces]);
}

function checkedSize(source: ByteSource, { pathId, offset, size }: ObjectEntry): number {
  try {
    checkRange(source.length, offset, size);
    return size;
  } catch (error) {
    throw locateError(error, `object ${pathId}`);
  }
}

/** Pieces, and the offset in the new file at which they end. */
class PieceList {
  readonly pieces: Piece[] = [];

  constructor(public end: number) {}

  add(piece: Piece): void {
    this.pieces.push(piece);
    this.end += piece.length;
  }

  keep(offset: number, length: number): void {
    if (length > 0) this.add({ offset, length });
  }
}
