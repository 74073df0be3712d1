// Byte-level details beyond `UnityObject`, which the edit formats of other tools need.

import { type Fields, locateError, UnityError, type UnityObject } from "@unity-asset-kit/core";
import type { FileNode } from "../files/file-node";
import type { Layout } from "../layouts/layout";
import { layoutForValue, layoutOf } from "../layouts/object-layout";
import { BinaryObject } from "./binary-object";
import { streamOf } from "./streams";

/** The layout that reads an object, or with `value` the one that writes that value. */
export function binaryLayoutOf(object: UnityObject, value: Fields = {}): Layout {
  try {
    if (object instanceof BinaryObject)
      return layoutForValue(object.file.layouts, layoutOf(object.file.layouts, object), value);
    throw new UnityError("UNSUPPORTED", "this format is only for the objects of binary files");
  } catch (error) {
    throw locateError(error, `${object.key} (${object.type})`);
  }
}

/** The binary objects of one file, sorted by the offset of their data. That can differ from the order of the table. */
export function inDataOrder(objects: readonly UnityObject[]): UnityObject[] {
  return objects.filter((object) => object instanceof BinaryObject).sort((a, b) => a.entry.offset - b.entry.offset);
}

/** Where an object is stored: the class id and script index of its row, its file, and the archive around that file. */
export function storedPlaceOf(object: UnityObject): {
  classId: number;
  scriptIndex: number;
  node: FileNode;
  parent: FileNode | undefined;
} {
  if (!(object instanceof BinaryObject)) throw new UnityError("UNSUPPORTED", `${object.key} is not in a binary file`);
  const { type, classId, scriptIndex = type.scriptIndex } = object.entry;
  const { node } = object.file;
  return { classId: type.scriptTypeId ?? classId, scriptIndex, node, parent: node.parent };
}

/** Whether an object's data is in the part of a resource that was appended since loading. */
export function isInAppendedData(object: UnityObject): boolean {
  if (!(object instanceof BinaryObject) || !object.layoutSource) return false;
  const stream = streamOf(object.read());
  if (!stream) return false;
  const { host, node } = object.file;
  const resource = host.finder.find(node, stream.path, ({ kind }) => kind === "data");
  return !!resource && resource.appended.length > 0 && stream.offset >= resource.member.size;
}
