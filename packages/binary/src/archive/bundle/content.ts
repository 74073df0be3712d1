// Lays out the decoded data and the entries of a new or edited bundle.

import { alignUp, crc32Of, joinPieces, mergePieces, type Piece } from "@unity-asset-kit/core";
import { type AddedMember, type ArchiveEdits, contentsByMember } from "../archive-edits";
import { alignmentOf, spliceMembers } from "../splice-members";
import { type Bundle, type BundleEntry, EntryFlag, isFileEntry } from "./bundle";
import { LEGACY_ALIGNMENT, legacyDirectorySize, writeLegacyDirectory } from "./read-legacy";

export interface BundleContent {
  entries: BundleEntry[];
  /** Ranges refer to the decoded data of the original bundle. */
  pieces: Piece[];
}

interface Original {
  entries: readonly BundleEntry[];
  size: number;
  changed: ReadonlyMap<BundleEntry, readonly Piece[]>;
  removed: ReadonlySet<BundleEntry>;
}

export function newContent(members: readonly AddedMember[], legacy: boolean): BundleContent {
  return layOut({ entries: [], size: 0, changed: new Map(), removed: new Set() }, members, legacy);
}

export function editedContent(bundle: Bundle, edits: ArchiveEdits): BundleContent {
  const { changed, removed } = contentsByMember(bundle.members, edits, (member) => member.entry);
  const original = { entries: bundle.entries, size: bundle.data.length, changed, removed };
  return layOut(original, edits.added ?? [], bundle.layout.type === "legacy");
}

/** The CRC that Unity checks a bundle against, after `edits`. It covers all the decoded data, whatever the codec. */
export function bundleCrc(bundle: Bundle, edits: ArchiveEdits = {}): number {
  return crc32Of(joinPieces(editedContent(bundle, edits).pieces, bundle.data));
}

/** Before format 6, the data starts with the directory. */
function layOut(original: Original, added: readonly AddedMember[], legacy: boolean): BundleContent {
  const kept = original.entries.filter((entry) => !original.removed.has(entry));
  const members = original.entries.filter(isFileEntry);
  const { pieces, places, addedPlaces } = spliceMembers({
    ...(legacy ? directoryEnds(original, [...kept, ...added]) : { start: 0, newStart: 0 }),
    end: original.size,
    alignment: legacy ? LEGACY_ALIGNMENT : alignmentOf(members),
    members,
    changed: original.changed,
    added: added.map((member) => member.pieces),
  });
  const entries = [
    ...kept.map((entry) => ({ ...entry, ...places.get(entry) })),
    ...added.map(({ name, isSerializedFile = !/\.(resS|resource)$/i.test(name) }, index) => ({
      name,
      ...addedPlaces[index],
      flags: isSerializedFile ? EntryFlag.serializedFile : 0,
    })),
  ];
  if (!legacy) return { entries, pieces };
  const { newStart } = directoryEnds(original, entries);
  return { entries, pieces: mergePieces([writeLegacyDirectory(entries, newStart), ...pieces]) };
}

function directoryEnds(original: Original, named: readonly { name: string }[]): { start: number; newStart: number } {
  const [before, after] = [original.entries, named].map(legacyDirectorySize);
  if (before === after && original.size > 0) return { start: before, newStart: before };
  const first = original.entries.reduce(
    (least, { offset, size }) => (size ? Math.min(least, offset) : least),
    original.size,
  );
  return { start: Math.min(alignUp(before, LEGACY_ALIGNMENT), first), newStart: alignUp(after, LEGACY_ALIGNMENT) };
}
