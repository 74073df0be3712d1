import { ByteReader } from "../bytes/byte-reader";
import type { UnityObject } from "./unity-object";

/** Before Unity 5, the `m_Stream` of an AudioClip whose sound is stored outside the object. */
export const STREAMED_FROM_DISC: number = 2;

/**
 * Finds the sound of a streamed AudioClip from before Unity 5. In a built game, such a clip ends with `m_Stream`, a
 * size and an offset into the file's `.resS`. Its layout expects the sound itself there, so `read` fails on it.
 */
export function oldStream(object: UnityObject<unknown>): { path: string; offset: number; size: number } | undefined {
  const { name, littleEndian, unityVersion = "" } = object.file;
  if (!/^[1-4]\./.test(unityVersion) || object.byteSize < 12) return undefined;
  const tail = new ByteReader(object.raw().subarray(-12), littleEndian);
  if (tail.i32() !== STREAMED_FROM_DISC) return undefined;
  return { path: `${name}.resS`, size: tail.u32(), offset: tail.u32() };
}
