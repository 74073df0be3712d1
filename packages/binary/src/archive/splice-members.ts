// Edits members that lie in one run of bytes, as in a bundle's data or a WebFile. The order of the members and the
// bytes between them are kept.

import { alignUp, lengthOfPieces, mergePieces, type Piece, shiftPieces, UnityError } from "@unity-asset-kit/core";

export interface Span {
  offset: number;
  size: number;
}

export interface Splice<Member extends Span> {
  /** The part of the original that holds the members. */
  start: number;
  end: number;
  /** The offset at which that part starts in the new file. */
  newStart: number;
  alignment: number;
  members: readonly Member[];
  changed: ReadonlyMap<Member, readonly Piece[]>;
  added: readonly (readonly Piece[])[];
}

export interface Spliced<Member> {
  /** The new content from `newStart` on. Ranges refer to the original. */
  pieces: Piece[];
  places: Map<Member, Span>;
  addedPlaces: Span[];
}

export function spliceMembers<Member extends Span>(splice: Splice<Member>): Spliced<Member> {
  const { start, end, alignment, changed } = splice;
  const members = splice.members.toSorted((a, b) => a.offset - b.offset || a.size - b.size);
  const pieces: Piece[] = [];
  const places = new Map<Member, Span>();
  const displaced: Member[] = [];
  let copied = start;
  let written = splice.newStart;
  let reach = start;

  const copyTo = (offset: number): void => {
    pieces.push({ offset: copied, length: offset - copied });
    written += offset - copied;
    copied = offset;
  };
  const pad = (): void => {
    pieces.push(new Uint8Array(alignUp(written, alignment) - written));
    written = alignUp(written, alignment);
  };
  const put = (content: readonly Piece[], origin: number): Span => {
    const place = { offset: written, size: lengthOfPieces(content) };
    for (const piece of shiftPieces(content, origin)) pieces.push(piece);
    written += place.size;
    return place;
  };

  members.forEach((member, index) => {
    const { offset, size } = member;
    if (offset < start && size > 0) throw new UnityError("CORRUPT", "a member lies inside the archive's own table");
    const content = changed.get(member);
    const next = members[index + 1]?.offset ?? end;
    if (!content) places.set(member, { offset: offset < start ? offset : written + offset - copied, size });
    // A changed member that shares bytes with another moves to the end, because the other one still needs them.
    else if (offset < reach || offset + size > next) displaced.push(member);
    else {
      copyTo(offset);
      const place = put(content, offset);
      places.set(member, place);
      copied = offset + size;
      if (place.size !== size) {
        copied = Math.min(alignUp(copied, alignment), next);
        pad();
      }
    }
    reach = Math.max(reach, offset + size);
  });
  copyTo(end);

  const append = (content: readonly Piece[], origin: number): Span => {
    pad();
    const place = put(content, origin);
    pad();
    return place;
  };
  for (const member of displaced) places.set(member, append(changed.get(member) ?? [], member.offset));
  const addedPlaces = splice.added.map((content) => append(content, 0));
  return { pieces: mergePieces(pieces), places, addedPlaces };
}

/** The smallest power of two that explains the gaps between the ordered spans as padding, or 1 if none does. */
export function alignmentOf(spans: readonly Span[]): number {
  const endBefore = (index: number): number => spans[index - 1].offset + spans[index - 1].size;
  for (let alignment = 1; alignment <= 1 << 16; alignment *= 2) {
    if (spans.every((span, index) => index === 0 || span.offset === alignUp(endBefore(index), alignment))) {
      return alignment;
    }
  }
  return 1;
}
