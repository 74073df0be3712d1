import { compareText } from "@unity-asset-kit/core";
import { type Environment, type SceneNode, sceneHierarchy } from "unity-asset-kit";
import { unlessBroken } from "./row";

/** A line of a tree. Lines come depth first, so that no depth of nesting overflows a stack. */
export interface Branch {
  label: string;
  depth: number;
  /** Of its object. Folders and files have none. */
  key?: string;
  inactive?: boolean;
}

export function containerTree(env: Environment): Branch[] {
  const byPath = new Map<string, Map<string, string>>();
  for (const [path, object] of env.container) {
    const label = unlessBroken(() => object.name) || object.type;
    byPath.set(path, (byPath.get(path) ?? new Map()).set(object.key, label));
  }
  const branches: Branch[] = [];
  let open: string[] = [];
  for (const path of [...byPath.keys()].sort(byFolders)) {
    const folders = path.split("/");
    const objects = [...(byPath.get(path) ?? [])];
    // A path with several objects is shown as a folder of them.
    const leaf = objects.length === 1 ? folders.pop() : undefined;
    let depth = 0;
    while (depth < folders.length && folders[depth] === open[depth]) depth++;
    for (; depth < folders.length; depth++) branches.push({ label: folders[depth], depth });
    for (const [key, label] of objects) branches.push({ label: leaf || label, depth, key });
    open = folders;
  }
  return branches;
}

/** Keeps each folder's paths together, whatever their letter case. */
function byFolders(a: string, b: string): number {
  const [first, second] = [a, b].map((path) => path.toLowerCase().replaceAll("/", "\0"));
  return compareText(first, second);
}

export function hierarchyTree(env: Environment): Branch[] {
  const branches: Branch[] = [];
  for (const file of env.files) {
    const waiting = sceneHierarchy(file)
      .reverse()
      .map((node): [SceneNode, number] => [node, 1]);
    if (waiting.length > 0) branches.push({ label: file.name, depth: 0 });
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [{ name, object, active, components, children }, depth] = next;
      branches.push({ label: name, depth, key: object.key, inactive: !active });
      for (const { object, script } of components) {
        branches.push({ label: script ?? object.type, depth: depth + 1, key: object.key });
      }
      for (const child of children.toReversed()) waiting.push([child, depth + 1]);
    }
  }
  return branches;
}
