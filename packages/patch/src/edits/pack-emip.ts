import { UnityError, type UnityFile } from "@unity-asset-kit/core";
import { type FileNode, isInAppendedData, storedPlaceOf } from "@unity-asset-kit/environment";
import type { EditChange } from "../edit-change";
import { type EmipFile, type EmipMemberEdit, type EmipObjectEdit, writeEmip } from "../formats";
import { describe } from "./edit";

const NO_SCRIPT = 0xffff;

/** Makes a UABE mod package of these changes. Its file paths are relative to the input. */
export function packEmip(changes: readonly EditChange[]): Uint8Array {
  const byFile = new Map<UnityFile, { node: FileNode; parent?: FileNode; edits: EmipObjectEdit[] }>();
  for (const { action, object } of changes) {
    const { node, parent, classId, scriptIndex } = storedPlaceOf(object);
    if (action !== "removed" && isInAppendedData(object)) {
      const fault = `${describe(object)}: its new data is in a resource file, which the package cannot carry`;
      throw new UnityError("UNSUPPORTED", `${fault}. Save with -o instead, and share the files that it writes`);
    }
    const record = { pathId: object.pathId, classId, scriptIndex: scriptIndex < 0 ? NO_SCRIPT : scriptIndex };
    const file = byFile.get(object.file) ?? { node, parent, edits: [] };
    file.edits.push(
      action === "removed" ? { ...record, action: "remove" } : { ...record, action: "write", data: object.raw() },
    );
    byFile.set(object.file, file);
  }

  const files = new Map<FileNode, EmipFile>();
  for (const { node: own, parent, edits } of byFile.values()) {
    edits.sort((a, b) => ("pathId" in a && "pathId" in b && a.pathId < b.pathId ? -1 : 1));
    if (!parent?.kind.startsWith("Unity")) files.set(own, { kind: "serialized", path: own.path, edits });
    else {
      const members = (files.get(parent)?.edits ?? []) as EmipMemberEdit[];
      members.push({ action: "objects", name: own.name, newName: own.name, edits });
      files.set(parent, { kind: "bundle", path: parent.path, edits: members });
    }
  }
  return writeEmip({ name: "", creators: "", description: "", files: [...files.values()] });
}
