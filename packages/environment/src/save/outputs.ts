// The files that a save makes, and what they are called.

import { type JoinedMember, rewriteSplitParts } from "@unity-asset-kit/binary";
import {
  type ByteSource,
  baseName,
  chunksOf,
  joinPieces,
  type Piece,
  safePath,
  UnityError,
} from "@unity-asset-kit/core";
import type { Disk } from "#disk";
import type { LoadedNode } from "../files/file-node";
import type { OpenFiles } from "../files/open-files";
import type { FileIdentity, InputFile } from "../input/input-file";
import type { SaveNotice, SaveOptions } from "./options";
import type { Rewriter } from "./rewriter";

export interface Output {
  /** Relative, and safe to put under a folder. */
  name: string;
  /** `undefined` for a `.split` part that is no longer needed. */
  content: ByteSource | undefined;
  /** The path of the input that this output replaces. `identity` describes that input as it was loaded. */
  diskPath?: string;
  identity?: FileIdentity;
  /** The file whose permissions the output gets. */
  modelPath?: string;
}

/** Yields the outputs one at a time, so that only one file's new blocks are in memory. */
export async function* outputsOf(
  files: OpenFiles,
  disk: Disk,
  rewriter: Rewriter,
  options: SaveOptions,
): AsyncGenerator<Output> {
  const { roots } = rewriter;
  for (const [index, root] of roots.entries()) {
    const name = relativeName(files, root);
    const pieces = await rewriter.piecesOf(root);
    const { input } = root;
    if (input.parts) yield* partsOf(disk, input, name, pieces, options.inPlace ? [] : rewriter.notices);
    else yield { ...placeOf(input), name, content: joinPieces(pieces, input.open()) };
    options.onProgress?.({ done: index + 1, total: roots.length, path: name });
  }
}

/** Makes and discards every byte of a file, so that a dry run hits the same errors as a real one. Returns the size. */
export function readThrough(content: ByteSource, { signal }: SaveOptions): number {
  let size = 0;
  for (const chunk of chunksOf(content)) {
    signal?.throwIfAborted();
    size += chunk.length;
  }
  return size;
}

export function twinsError(path: string): UnityError {
  const advice = "Load a folder that holds both, or save them one at a time";
  return new UnityError("AMBIGUOUS", `two changed files would both be saved as ${path}. ${advice}`);
}

function placeOf({ diskPath, identity }: InputFile): Omit<Output, "name" | "content"> {
  return { diskPath, identity, modelPath: diskPath };
}

/** Yields every `.split` part, changed or not, because parts from two different saves would not fit together. */
function* partsOf(
  disk: Disk,
  whole: InputFile,
  name: string,
  pieces: Piece[],
  notices: SaveNotice[],
): Generator<Output> {
  const { parts = [], diskPath } = whole;
  const { changed, added, removed } = rewriteSplitParts(whole as JoinedMember, pieces);
  if (removed.length > 0) {
    const names = removed.map((part) => baseName(part.name));
    const surplus = names.length > 2 ? `${names[0]} to ${names.at(-1)}` : names.join(" and ");
    const message = `${name} now has fewer parts than in the game. When you copy the parts over the game, delete its ${surplus}`;
    notices.push({ code: "STALE_FILES", message });
  }
  const beside = (path: string, part: string): string => path.slice(0, -baseName(path).length) + baseName(part);
  for (const part of parts) {
    const content = joinPieces(changed.get(part) ?? [{ offset: 0, length: part.size }], part.open());
    yield { ...placeOf(part), name: beside(name, part.name), content: removed.includes(part) ? undefined : content };
  }
  for (const part of added) {
    const place = { diskPath: diskPath && beside(diskPath, part.name), modelPath: parts[0].diskPath };
    yield { ...place, name: beside(name, part.name), content: joinPieces(part.pieces, whole.open()) };
  }
  // An earlier save may have made more parts.
  for (let n = parts.length + added.length; disk.saved.has(`${diskPath}.split${n}`); n++) {
    yield { name: `${name}.split${n}`, diskPath: `${diskPath}.split${n}`, content: undefined };
  }
}

/**
 * A file's path in the output. A dependency that was found on disk is named relative to the input folder that holds it.
 */
export function relativeName(files: OpenFiles, root: LoadedNode): string {
  const { name, diskPath } = root.input;
  if (diskPath === undefined) return safePath(name);
  if (files.isGiven(root)) return name;
  for (const { location, input } of files.inputs) {
    if (input.diskPath === undefined || !location.endsWith(`/${input.name}`)) continue;
    const top = location.slice(0, -input.name.length);
    if (root.location.startsWith(top)) return root.location.slice(top.length);
  }
  return name;
}
