// Reports data in a loaded file that no reader used, so that nothing is skipped in silence.

import { isBundle, type Wrapper } from "@unity-asset-kit/binary";
import { chunksOf, orFault, sliceSource, UnityError } from "@unity-asset-kit/core";
import { claimsToBeUnity, isPlayerDataPath, isWebDataName } from "../file-names";
import type { LoadedNode } from "./file-node";
import type { FileOpener, OpenedFile } from "./file-opener";
import { foreignFileError, isLfsPointer } from "./foreign-file";

/** Games append checksums and signatures to their files. No Unity file with an object fits in so few bytes. */
const LARGEST_SIGNATURE = 256;

/** For a file outside any project. Members that failed to open have been reported already. */
export function unreadData(opener: FileOpener, { node: top, faults }: OpenedFile): UnityError[] {
  const failed = new Set(faults.map(({ node }) => node));
  const found: UnityError[] = [];
  for (const node of top.descend()) {
    if (failed.has(node) || node.isPassedOver || node.parent?.kind === "unitypackage") continue;
    const error = orFault(() => (node.kind === "data" ? unrecognised(node) : unreadBytes(opener, node)));
    if (error) found.push(error);
  }
  return found;
}

function unrecognised(node: LoadedNode): UnityError | undefined {
  if (node.parent?.isBundle || node.parent?.isWrapper) return undefined;
  const claims = claimsToBeUnity(node.name) || isPlayerDataPath(node.location);
  return claims || isLfsPointer(node) ? foreignFileError(node) : undefined;
}

function unreadBytes(opener: FileOpener, node: LoadedNode): UnityError | undefined {
  const before = opener.bundlesBefore(node);
  if (before > 0) {
    const cause = `it starts with a damaged or empty bundle, so ${before} more before the last one were not read`;
    return new UnityError(
      "CORRUPT",
      `${node.path}: ${cause}. Give the start of the second bundle as offset (--offset)`,
    );
  }
  const count = unreadSpans(node).reduce((sum, [start, end]) => sum + dataIn(node, start, end), 0);
  if (count === 0) return undefined;
  const advice =
    "parts" in node.member
      ? "Check whether its last .split parts are left over from another version"
      : "They may be the game's own data, or encrypted";
  const what = `${count} bytes after the end of the ${node.kind} data are in no known format and were not read`;
  return new UnityError("NOT_UNITY", `${node.path}: ${what}. ${advice}`);
}

function unreadSpans(node: LoadedNode): [start: number, end: number][] {
  const { archive, binary, skipped, size } = node;
  if (binary) return [[skipped + binary.tables.fileSize, size]];
  if (archive && node.isWrapper && node.holdsUnityData) return [[skipped + (archive as Wrapper).streamEnd, size]];
  // Before Unity 5.6, a WebGL data file is the player's bundle followed by its other files.
  if (!archive || !isBundle(archive) || isWebDataName(node.name)) return [];
  const spans: [number, number][] = [];
  let start = size - archive.trailing.length;
  for (const later of node.members) {
    if (later.followsAt === undefined) continue;
    spans.push([start, later.followsAt]);
    start = later.followsAt + later.size;
  }
  return [...spans, [start, size]];
}

/** The length of a span, or 0 if it is padding or a signature. */
function dataIn(node: LoadedNode, start: number, end: number): number {
  if (end - start <= LARGEST_SIGNATURE) return 0;
  for (const chunk of chunksOf(sliceSource(node.open(), start, end - start))) {
    if (chunk.some((byte) => byte !== 0)) return end - start;
  }
  return 0;
}
