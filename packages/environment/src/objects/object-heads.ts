import { type FieldPlace, type ObjectEntry, offsetOfField, type ValueContext } from "@unity-asset-kit/binary";
import { type ByteSource, decodeUtf8, type PPtr, unlessFaulty } from "@unity-asset-kit/core";
import type { OpenFiles } from "../files/open-files";
import type { FileLayouts } from "../layouts/file-layouts";

const WINDOW_SIZE = 1 << 13;
/** How much of an object must be in the window. A cursor fetches this much first, so a remote file has it. */
const HEAD_SIZE = 256;

/**
 * A fast path for the names and scripts of stored objects. One window on the file serves many small neighbours.
 * Anything unusual or damaged gives `undefined` and is left to the general reader, which reports the error.
 */
export class ObjectHeads {
  readonly #files: OpenFiles;
  readonly #bytes = new Uint8Array(WINDOW_SIZE);
  readonly #view = new DataView(this.#bytes.buffer);
  #source: ByteSource | undefined;
  #start = 0;
  #end = 0;

  constructor(files: OpenFiles) {
    this.#files = files;
  }

  name(source: ByteSource, entry: ObjectEntry, layouts: FileLayouts): string | undefined {
    const place = layouts.leadingPlaces(entry).name;
    if (place?.kind !== "string") return place?.kind === "absent" ? "" : undefined;
    const at = this.#find(source, entry, place, layouts.context, 4);
    if (at < 0) return undefined;
    const length = this.#view.getInt32(at, layouts.context.littleEndian);
    // Up to three bytes of padding follow, which must be inside the object too.
    const room = Math.min(this.#end - entry.offset, entry.size - (entry.size % 4)) - (this.#start + at - entry.offset);
    if (length < 0 || 4 + length > room) return undefined;
    return length === 0 ? "" : decodeUtf8(this.#bytes, at + 4, at + 4 + length);
  }

  scriptPointer(source: ByteSource, entry: ObjectEntry, layouts: FileLayouts): PPtr | undefined {
    const place = layouts.leadingPlaces(entry).script;
    const isWide = place?.kind === "widePointer";
    if (!isWide && place?.kind !== "narrowPointer") return undefined;
    const { littleEndian } = layouts.context;
    const at = this.#find(source, entry, place, layouts.context, isWide ? 12 : 8);
    if (at < 0) return undefined;
    const view = this.#view;
    const m_PathID = isWide ? view.getBigInt64(at + 4, littleEndian) : view.getInt32(at + 4, littleEndian);
    return { m_FileID: view.getInt32(at, littleEndian), m_PathID };
  }

  /** The index in the window of a field that takes at least `size` bytes, or -1. */
  #find(source: ByteSource, entry: ObjectEntry, place: FieldPlace, context: ValueContext, size: number): number {
    const headEnd = entry.offset + Math.min(entry.size, HEAD_SIZE);
    const isAtHand = source === this.#source && entry.offset >= this.#start && headEnd <= this.#end;
    if (entry.offset + entry.size > source.length || (!isAtHand && !this.#moveTo(source, entry))) return -1;
    const start = entry.offset - this.#start;
    const length = Math.min(entry.size - (entry.size % 4), this.#end - entry.offset);
    const offset = offsetOfField(place, this.#view, start, length, context);
    return offset >= 0 && offset + size <= length ? start + offset : -1;
  }

  #moveTo(source: ByteSource, { offset, size }: ObjectEntry): boolean {
    const readsAhead = size < WINDOW_SIZE && !this.#files.hasRemote;
    const length = readsAhead ? Math.min(WINDOW_SIZE, source.length - offset) : Math.min(size, HEAD_SIZE);
    const window = this.#bytes.subarray(0, length);
    this.#source = undefined;
    const bytes = unlessFaulty(() => source.readUsing?.(offset, length, () => window) ?? source.read(offset, length));
    if (!bytes) return false;
    if (bytes !== window) window.set(bytes);
    this.#source = source;
    this.#start = offset;
    this.#end = offset + length;
    return true;
  }
}
