// EMIP, UABE's mod package: for each file of a game, a list of records. Always little-endian.

export interface Emip {
  name: string;
  creators: string;
  description: string;
  files: EmipFile[];
}

/** `path` is as its author's system wrote it: it may be absolute, and may use `\`. */
export type EmipFile =
  | { kind: "serialized"; path: string; edits: EmipObjectEdit[] }
  | { kind: "bundle" | "resource"; path: string; edits: EmipMemberEdit[] };

/** `write` adds or replaces. `scriptIndex` is 0xffff for none, and `classId` is negative for scripts in old files. */
export type EmipObjectEdit =
  | { action: "remove"; pathId: bigint; classId: number; scriptIndex: number }
  | { action: "write"; pathId: bigint; classId: number; scriptIndex: number; data: Uint8Array; preloadCount?: number }
  | { action: "externals"; externals: { guid: Uint8Array; type: number; path: string }[] };

/** A range among `pieces` stands for those bytes of the original. */
export type EmipMemberEdit = { name: string; newName: string; isSerialized?: boolean } & (
  | { action: "remove" | "rename" }
  | { action: "write"; data: Uint8Array }
  | { action: "objects"; edits: EmipObjectEdit[] }
  | { action: "members"; edits: EmipMemberEdit[] }
  | { action: "ranges"; pieces: (Uint8Array | { offset: number; length: number })[] }
);

export const EMIP_MAGIC = "EMIP";

/** Each list is in the order of the numbers that stand for its items. */
export const FILE_KINDS = ["serialized", "bundle", "resource"] as const;
export const OBJECT_ACTIONS = ["remove", "write", "write", "write", "externals"] as const;
export const MEMBER_ACTIONS = ["remove", "rename", "write", "write", "objects", "members", "ranges"] as const;

export const RangeFlag = { inline: 1, original: 2 } as const;
