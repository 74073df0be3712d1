// The bytes that belong to an object but lie in a `.resS` or `.resource` file.

import { readField } from "@unity-asset-kit/binary";
import {
  type ByteSource,
  type Fields,
  isTextFile,
  locateError,
  oldStream,
  orFault,
  sliceSource,
  UnityError,
  type UnityObject,
} from "@unity-asset-kit/core";
import { layoutOf } from "../layouts/object-layout";
import { STREAMING_CLASSES } from "./append-resource";
import { BinaryObject } from "./binary-object";
import { type Stream, streamOf } from "./streams";

/** Decided without reading the object. Only Tuanjie, whose versions have a `t`, streams animations. */
function mayStream({ type, file }: UnityObject): boolean {
  if (isTextFile(file)) return false;
  return STREAMING_CLASSES.has(type) || (type === "AnimationClip" && /\dt\d/.test(file.unityVersion ?? ""));
}

const LARGE_MESH = 1 << 16;

/** Steps over a large mesh's vertices and indices. If that fails, reading the whole mesh gives the error. */
function streamFieldOfMesh(object: UnityObject): Fields | undefined {
  if (!(object instanceof BinaryObject) || object.type !== "Mesh" || object.byteSize < LARGE_MESH) return undefined;
  const fields = orFault(() => {
    const { tree, context } = layoutOf(object.file.layouts, object);
    return { m_StreamData: readField(tree, object.source(), context, ["m_StreamData"]) };
  });
  return fields instanceof UnityError ? undefined : fields;
}

/** Where an object's streamed data is; `undefined` if it has none. It throws if the object cannot be read. */
export function streamedRangeOf(object: UnityObject): Stream | undefined {
  if (!mayStream(object)) return undefined;
  try {
    return streamOf(streamFieldOfMesh(object) ?? object.readDeferringBulk?.() ?? object.read());
  } catch (error) {
    const old = error instanceof UnityError && object.type === "AudioClip" && oldStream(object);
    if (!old) throw error;
    return { path: old.path, offset: old.offset, length: old.size };
  }
}

/** The bytes of that range, to be read in parts. It throws if the resource file is missing or too short. */
export function openStream(object: UnityObject, { path, offset, length }: Stream): ByteSource {
  try {
    return sliceSource(object.file.openResource(path), offset, length);
  } catch (error) {
    throw locateError(error, `${object.key} (${object.type})`);
  }
}
