// Keeps the AssetBundle, ResourceManager and PreloadData in step with objects that are added and removed.

import { type Fields, folderOf, UnityError } from "@unity-asset-kit/core";
import { holdsContainer } from "../../container/container-entries";
import { isPlayerMainFile } from "../../file-names";
import { type BinaryFile, binaryFileOf } from "../binary-file";
import type { BinaryObject } from "../binary-object";
import { externalFor, fileIdOf } from "../externals";
import { reachedFrom } from "./preloads";
import { TableDraft } from "./table-draft";

/** Checks that a new object can have this container path, and returns a function that adds the path. */
export function planContainerPath(file: BinaryFile, path: string, pathId: bigint, value: Fields): () => void {
  if (typeof path !== "string" || path === "") throw new UnityError("INVALID_ARGUMENT", "containerPath must be a path");
  const holder = relatives(file).flatMap((relative) => relative.tableHolders.filter(holdsContainer))[0];
  if (!holder) {
    const advice = "For a player, load its globalgamemanagers too";
    throw new UnityError("NOT_FOUND", `a container path needs an AssetBundle or ResourceManager. ${advice}`);
  }
  const draft = draftOf(holder);
  const pointers = [{ m_FileID: 0, m_PathID: pathId }, ...reachedFrom(file, pathId, value)];
  const isOwn = holder.file === file;
  // If the table is in another file, pointers into a file that cannot be found are left out, having no id there.
  const targets = pointers.map(({ m_FileID }) => (isOwn ? undefined : file.links.target(m_FileID)));
  for (const target of new Set(targets)) {
    if (target && fileIdOf(holder.file, target) === undefined) externalFor(holder.file, target);
  }
  return () => {
    const [asset, ...reached] = isOwn
      ? pointers
      : pointers.flatMap(({ m_PathID }, i) =>
          targets[i] ? { m_FileID: holder.file.links.link(targets[i]), m_PathID } : [],
        );
    draft.enter(path, asset, reached);
  };
}

/** Takes an object that is about to be removed out of the tables of its bundle or player. */
export function leaveContainers(object: BinaryObject): void {
  const edits = relatives(object.file).flatMap((file) => {
    const fileId = fileIdOf(file, object.file);
    if (fileId === undefined) return [];
    const pointer = { m_FileID: fileId, m_PathID: object.pathId };
    return file.tableHolders
      .filter((holder) => holder !== object)
      .map((holder) => ({ draft: draftOf(holder), pointer }));
  });
  for (const { draft, pointer } of edits) draft.leave(pointer);
}

/** The file itself, then the others of its bundle, or else the player's main file beside it. */
function relatives(file: BinaryFile): BinaryFile[] {
  const { parent, location } = file.node;
  const others = parent?.isBundle
    ? parent.members.flatMap((member) => binaryFileOf(member) ?? [])
    : [...file.host.files.all()]
        .flatMap(({ node }) => binaryFileOf(node) ?? [])
        .filter(({ name, node }) => isPlayerMainFile(name) && folderOf(node.location) === folderOf(location));
  return [...new Set([file, ...others])];
}

function draftOf(holder: BinaryObject): TableDraft {
  holder.draft ??= new TableDraft(holder);
  return holder.draft;
}
