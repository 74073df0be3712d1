// Android builds cut large files into name.split0, name.split1, ..., and refer to them by the name alone.

import {
  type ByteSource,
  isRange,
  joinPieces,
  joinSources,
  mergePieces,
  type Piece,
  sliceSource,
  UnityError,
} from "@unity-asset-kit/core";
import type { ArchiveMember } from "./archive";
import type { AddedMember } from "./archive-edits";

export interface JoinedMember<Part extends ArchiveMember = ArchiveMember> extends ArchiveMember {
  /** In numeric order. */
  parts: readonly Part[];
}

/** The size of the parts that Unity writes. */
const PART_SIZE = 1 << 20;
const PART_NAME = /^(.+)\.split(\d+)$/i;

interface NumberedPart<Part> {
  part: Part;
  wholeName: string;
  number: number;
}

/** Replaces each set of parts with one joined member, and leaves all other members as they are. */
export function joinSplitParts<Member extends ArchiveMember>(
  members: readonly Member[],
): (Member | JoinedMember<Member>)[] {
  const sets = new Map<string, NumberedPart<Member>[]>();
  const places: (Member | NumberedPart<Member>[])[] = [];
  for (const member of members) {
    const match = PART_NAME.exec(member.name);
    if (!match) {
      places.push(member);
      continue;
    }
    const key = match[1].toLowerCase();
    let set = sets.get(key);
    if (!set) {
      set = [];
      sets.set(key, set);
      places.push(set);
    }
    set.push({ part: member, wholeName: match[1], number: Number(match[2]) });
  }
  return places.map((place) => (Array.isArray(place) ? join(place) : place));
}

function join<Part extends ArchiveMember>(set: NumberedPart<Part>[]): JoinedMember<Part> {
  set.sort((a, b) => a.number - b.number);
  const parts = set.map(({ part }) => part);
  return {
    name: set[0].wholeName,
    size: parts.reduce((sum, part) => sum + part.size, 0),
    parts,
    open(): ByteSource {
      checkNumbers(set);
      return joinSources(parts.map((part) => part.open()));
    },
  };
}

/** The names cannot reveal that the last part is missing. The joined file is then reported as truncated. */
function checkNumbers(set: readonly NumberedPart<ArchiveMember>[]): void {
  set.forEach(({ part, wholeName, number }, index) => {
    if (number > index) throw new UnityError("NOT_FOUND", `the part "${wholeName}.split${index}" is missing`);
    if (number < index) {
      throw new UnityError("AMBIGUOUS", `"${set[index - 1].part.name}" and "${part.name}" are both part ${number}`);
    }
  });
}

/**
 * Cuts the new content of a split file into parts of the old size, and returns the edits for the folder or archive that
 * holds them. Unchanged parts are not listed. Surplus parts must be removed, or they would be joined to the rest.
 */
export function rewriteSplitParts<Part extends ArchiveMember>(
  joined: JoinedMember<Part>,
  pieces: readonly Piece[],
): { changed: Map<Part, Piece[]>; added: AddedMember[]; removed: Part[] } {
  const { parts } = joined;
  const content = joinPieces(pieces, joined.open());
  const partSize = (parts.length > 1 && parts[0].size) || Math.max(parts[0].size, PART_SIZE);
  const count = Math.max(1, Math.ceil(content.length / partSize));
  const unmoved = unmovedRanges(pieces);
  const changed = new Map<Part, Piece[]>();
  const added: AddedMember[] = [];
  for (let index = 0, oldStart = 0; index < count; oldStart += parts[index++]?.size ?? 0) {
    const start = index * partSize;
    const slice = sliceSource(content, start, Math.min(partSize, content.length - start));
    const part = parts.at(index);
    const inPlace = oldStart === start && part?.size === slice.length;
    if (inPlace && unmoved.some(([from, to]) => from <= start && start + slice.length <= to)) continue;
    if (part) changed.set(part, [slice]);
    else added.push({ name: parts[0].name.replace(/\d+$/, String(index)), pieces: [slice] });
  }
  return { changed, added, removed: parts.slice(count) };
}

function unmovedRanges(pieces: readonly Piece[]): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  let position = 0;
  for (const piece of mergePieces(pieces)) {
    if (isRange(piece) && piece.offset === position) ranges.push([position, position + piece.length]);
    position += piece.length;
  }
  return ranges;
}
