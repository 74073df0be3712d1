import type { ExternalFile } from "@unity-asset-kit/binary";
import { UnityError } from "@unity-asset-kit/core";
import { isPlayerMainFile, referenceName } from "../file-names";
import type { BinaryFile } from "./binary-file";

const NO_GUID = "0".repeat(32);

const BUILT_IN: ReadonlyMap<string, ExternalFile> = new Map([
  [
    "unity_default_resources",
    { path: "Library/unity default resources", guid: "0000000000000000e000000000000000", kind: 0 },
  ],
  ["unity_builtin_extra", { path: "Resources/unity_builtin_extra", guid: "0000000000000000f000000000000000", kind: 0 }],
]);

/** The file id by which `file` knows `target`, if it does. */
export function fileIdOf(file: BinaryFile, target: BinaryFile): number | undefined {
  if (file === target) return 0;
  const name = referenceName(target.name);
  const index = file.tables.externals.findIndex(
    ({ path }, i) => referenceName(path) === name && file.links.openTarget(i + 1) === target,
  );
  return index < 0 ? undefined : index + 1;
}

/** The row of the externals table that would lead from `file` to `target`. */
export function externalFor(file: BinaryFile, target: BinaryFile): ExternalFile {
  if (file.isEditorFile) {
    throw new UnityError(
      "UNSUPPORTED",
      `an editor file names other files by GUID, and the GUID of ${target.path} is not known`,
    );
  }
  const external = BUILT_IN.get(referenceName(target.name)) ?? { path: pathOf(target), guid: NO_GUID, kind: 0 };
  const found = file.host.finder.findOpen(file.node, external.path, (node) => node.binary !== undefined);
  if (found?.file === target) return { ...external };
  const other = found?.path ?? "another file";
  throw new UnityError(
    "AMBIGUOUS",
    `files are referred to by name, and here the name of ${target.path} means ${other}. Load only one of the two`,
  );
}

/** A bundle is mounted under the name of its first file. The files of a player's `data.unity3d` have plain names. */
function pathOf({ name, node }: BinaryFile): string {
  const siblings = node.parent?.isBundle ? node.parent.members.flatMap((member) => member.binary ?? []) : [];
  const isPlayer = siblings.some((sibling) => isPlayerMainFile(sibling.name));
  if (siblings.length === 0 || isPlayer) return name;
  return `archive:/${siblings[0].name.replace(/\.sharedAssets$/i, "")}/${name}`;
}
