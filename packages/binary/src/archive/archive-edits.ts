// The edits and options that `rewriteArchive` takes.

import type { Piece } from "@unity-asset-kit/core";
import type { ArchiveMember } from "./archive";

export interface AddedMember {
  name: string;
  /** The content. It must hold no ranges, since a new member has no original. */
  pieces: readonly Piece[];
  /** For a member of a bundle. The default is true, unless the name ends in `.resS` or `.resource`. */
  isSerializedFile?: boolean;
  /** Leaves a member of a zip uncompressed. The default is true, except for a new part of a deflated split file. */
  stored?: boolean;
}

export interface ArchiveEdits {
  /** The new content of some of `archive.members`. Ranges refer to that member's `open()`. */
  changed?: ReadonlyMap<ArchiveMember, readonly Piece[]>;
  added?: readonly AddedMember[];
  removed?: readonly ArchiveMember[];
}

export const BUNDLE_COMPRESSIONS = ["none", "lz4", "lzma"] as const;
export type BundleCompression = (typeof BUNDLE_COMPRESSIONS)[number];

export interface RewriteOptions {
  /** The new compression of a bundle. Other archives ignore it. By default each block keeps its codec. */
  compression?: BundleCompression;
  /** Reports how many bytes of a bundle's data have been packed. Throwing from it stops the work. */
  onProgress?: (done: number, total: number) => void;
  /** Receives messages that the user must see, such as that an APK needs signing again. */
  onNotice?: (message: string) => void;
}

/** Keys the edits by the format's own record of each member. A removed member also counts as changed to no bytes. */
export function contentsByMember<Member extends ArchiveMember, Entry>(
  members: readonly Member[],
  edits: ArchiveEdits,
  entryOf: (member: Member) => Entry,
): { changed: Map<Entry, readonly Piece[]>; removed: Set<Entry> } {
  const gone = new Set(edits.removed);
  const changed = new Map<Entry, readonly Piece[]>();
  for (const member of members) {
    const content = gone.has(member) ? [] : edits.changed?.get(member);
    if (content) changed.set(entryOf(member), content);
  }
  return { changed, removed: new Set(members.filter((member) => gone.has(member)).map(entryOf)) };
}
