import { ByteReader } from "../bytes/byte-reader";
import type { UnityObject } from "./unity-object";

/** The `m_Stream` of a clip, before Unity 5, whose sound is not in the object. */
export const STREAMED_FROM_DISC: number = 2;

/**
 * Before Unity 5, a built game's streamed clip ends in `m_Stream`, a size and an offset into its file's `.resS`, where
 * its layout promises the bytes themselves. So it cannot be read as a value.
 */
export function oldStream(object: UnityObject<unknown>): { path: string; offset: number; size: number } | undefined {
  const { name, littleEndian, unityVersion = "" } = object.file;
  if (!/^[1-4]\./.test(unityVersion) || object.byteSize < 12) return undefined;
  const tail = new ByteReader(object.raw().subarray(-12), littleEndian);
  if (tail.i32() !== STREAMED_FROM_DISC) return undefined;
  return { path: `${name}.resS`, size: tail.u32(), offset: tail.u32() };
}
