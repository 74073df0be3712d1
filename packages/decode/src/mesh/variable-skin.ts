import { checkLimit, type Limits, UnityError } from "@unity-asset-kit/core";
import type { MeshData } from "./mesh-data";

const MOST_BONES_PER_VERTEX: number = 255;

/**
 * Reads `m_VariableBoneCountWeights`, which holds all bones of a mesh that has more than four for a vertex. The first
 * words are the offset of each vertex's list, and the offset of the end. Each item of a list has its weight in the high
 * 16 bits and its bone in the low 16 bits.
 *
 * Every vertex of the result has the same number of slots, which is a multiple of four.
 */
export function readVariableSkin(words: unknown, count: number, limits: Limits): NonNullable<MeshData["skin"]> {
  const damaged = (): UnityError => new UnityError("CORRUPT", `its lists of bones do not fit ${count} vertices`);
  if (!(words instanceof Uint32Array) || words[0] !== count + 1 || words[count] !== words.length) throw damaged();
  let width = 4;
  for (let vertex = 0; vertex < count; vertex++) {
    const length = words[vertex + 1] - words[vertex];
    if (length < 0 || length > MOST_BONES_PER_VERTEX) throw damaged();
    width = Math.max(width, Math.ceil(length / 4) * 4);
  }
  checkLimit(limits, "decompressedBytes", count * width * 8, "the size of the skin");
  const skin = { boneIndices: new Uint32Array(count * width), weights: new Float32Array(count * width) };
  for (let vertex = 0; vertex < count; vertex++) {
    for (let from = words[vertex], to = vertex * width; from < words[vertex + 1]; from++, to++) {
      skin.boneIndices[to] = words[from] & 0xffff;
      skin.weights[to] = (words[from] >>> 16) / 0xffff;
    }
  }
  return skin;
}
