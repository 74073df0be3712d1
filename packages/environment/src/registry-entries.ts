import { locateError, orFault, type TypeTreeNode, UnityError, type UnityFile } from "@unity-asset-kit/core";
import type { EntryToWrite } from "@unity-asset-kit/layouts";
import { isHash, MONO_BEHAVIOUR } from "./layouts/layout";
import { BinaryFile } from "./objects/binary-file";

/** The distinct type trees that these files embed. A script's tree is left out if it has no script id to find it by. */
export function registryEntries(files: readonly UnityFile[], onFault: (error: UnityError) => void): EntryToWrite[] {
  const entries: EntryToWrite[] = [];
  const seen = new Map<string, Set<TypeTreeNode>>();
  for (const file of files) {
    if (!(file instanceof BinaryFile)) continue;
    const { types, referenceTypes, format, platform } = file.tables;
    for (const type of [...types, ...referenceTypes]) {
      const { classId } = type;
      const scriptId = isHash(type.scriptId) ? type.scriptId : undefined;
      if (!scriptId && (classId === MONO_BEHAVIOUR || type.managed)) continue;
      const tree = orFault(() => type.tree());
      if (tree instanceof UnityError) onFault(locateError(tree, file.path) as UnityError);
      if (!tree || tree instanceof UnityError) continue;
      const unityVersion = file.statedVersion;
      const key = `${unityVersion} ${classId} ${scriptId}`;
      const trees = seen.get(key) ?? new Set();
      if (!trees.has(tree)) entries.push({ unityVersion, classId, scriptId, tree, format, platform });
      seen.set(key, trees.add(tree));
    }
  }
  return entries;
}
