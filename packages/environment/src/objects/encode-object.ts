import { type SerializedType, Since, writeValue } from "@unity-asset-kit/binary";
import { type Fields, type ManagedType, type TypeTreeNode, UnityError } from "@unity-asset-kit/core";
import { snapshotOfList } from "../edit-log";
import { managedKey } from "../layouts/borrowed-trees";
import { type Layout, MONO_BEHAVIOUR } from "../layouts/layout";
import type { BinaryFile } from "./binary-file";

/** A `[SerializeReference]` class that a value uses. */
interface Reference {
  managed: ManagedType;
  tree: TypeTreeNode;
}

export interface EncodedObject {
  bytes: Uint8Array;
  references: readonly Reference[];
}

/** Encodes a value without changing anything, so that a refused value leaves no trace. */
export function encodeObject(classId: number, layout: Layout, value: Fields, previous?: Uint8Array): EncodedObject {
  if (value?.$unparsed !== undefined && classId !== MONO_BEHAVIOUR && !layout.allowRest) {
    throw new UnityError(
      "INVALID_VALUE",
      "$unparsed: only a MonoBehaviour has this field, or a settings object that was read with it",
    );
  }
  const references = new Map<string, Reference>();
  const referenceTree = (managed: ManagedType): TypeTreeNode | undefined => {
    const tree = layout.context.referenceTree(managed);
    if (tree) references.set(managedKey(managed), { managed: { ...managed }, tree });
    return tree;
  };
  const bytes = writeValue(layout.tree, value, { ...layout.context, referenceTree }, previous);
  return { bytes, references: [...references.values()] };
}

/** A file with trees must describe every class that its objects refer to, and list it under the objects' type. */
export function listReferences(
  { tables, host }: BinaryFile,
  type: SerializedType,
  { references }: EncodedObject,
): void {
  if (references.length === 0 || !tables.hasTypeTrees || tables.format < Since.typeDependencies) return;
  host.edits.beforeEdit(() => {
    const [restoreTypes, dependencies] = [snapshotOfList(tables.referenceTypes), type.dependencies];
    return () => {
      restoreTypes();
      type.dependencies = dependencies;
    };
  });
  for (const { managed, tree } of references) {
    const key = managedKey(managed);
    let index = tables.referenceTypes.findIndex((known) => known.managed && managedKey(known.managed) === key);
    // Unity's own builds write such a row with no class id, and with zeros for the script and both hashes.
    if (index < 0) index = tables.referenceTypes.push({ classId: -1, scriptIndex: 0, managed, tree: () => tree }) - 1;
    if (!type.dependencies?.includes(index)) type.dependencies = [...(type.dependencies ?? []), index];
  }
}
