import { type SceneNode, sceneHierarchy, type UnityObject } from "unity-asset-kit";
import { fileLabel } from "../row";
import type { RowTable } from "./row-table";

/** A line of a tree. Lines come depth first, so that no depth of nesting overflows a stack. */
export interface Branch {
  label: string;
  depth: number;
  /** Unique in its tree, and the same after an edit. */
  id: string;
  /** The slot of the object's row. Folders and files have none. */
  slot?: number;
  inactive?: boolean;
}

export function containerTree(table: RowTable): Branch[] {
  const byPath = new Map<string, Set<UnityObject>>();
  for (const [path, object] of table.env.container) byPath.set(path, (byPath.get(path) ?? new Set()).add(object));
  const branches: Branch[] = [];
  let open: string[] = [];
  for (const path of [...byPath.keys()].sort(byFolders)) {
    const folders = path.split("/");
    const objects = [...(byPath.get(path) ?? [])];
    // A path with several objects is shown as a folder of them.
    const leaf = objects.length === 1 ? folders.pop() : undefined;
    let depth = 0;
    while (depth < folders.length && folders[depth] === open[depth]) depth++;
    for (; depth < folders.length; depth++) {
      branches.push({ label: folders[depth], depth, id: folders.slice(0, depth + 1).join("/") });
    }
    for (const object of objects) {
      const entry = table.entryOf(object);
      if (entry) branches.push({ label: leaf || entry.row.name, depth, id: `${path}#${entry.slot}`, slot: entry.slot });
    }
    open = folders;
  }
  return branches;
}

/** Keeps each folder's paths together, whatever their letter case. */
function byFolders(a: string, b: string): number {
  const [first, second] = [a, b].map((path) => path.toLowerCase().replaceAll("/", "\0"));
  return Number(first > second) - Number(first < second);
}

export function hierarchyTree(table: RowTable): Branch[] {
  const branches: Branch[] = [];
  const placeOf = (object: UnityObject): Pick<Branch, "id" | "slot"> => {
    const slot = table.entryOf(object)?.slot;
    return { id: `#${slot}`, slot };
  };
  for (const file of table.env.files) {
    const waiting = sceneHierarchy(file)
      .reverse()
      .map((node): [SceneNode, number] => [node, 1]);
    if (waiting.length > 0) branches.push({ label: fileLabel(file), depth: 0, id: file.path });
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [{ name, object, active, components, children }, depth] = next;
      branches.push({ label: name, depth, ...placeOf(object), inactive: !active });
      for (const { object, script } of components) {
        branches.push({ label: script ?? object.type, depth: depth + 1, ...placeOf(object) });
      }
      for (const child of children.toReversed()) waiting.push([child, depth + 1]);
    }
  }
  return branches;
}
