import { checkLimit, type Fields, type Limits, UnityError } from "@unity-asset-kit/core";
import type { MeshData, VertexAttributes } from "./mesh-data";
import { unpackFloats, unpackInts } from "./packed-bits";

const FULL_WEIGHT: number = 31;
const UV_CHANNELS: number = 8;
const UV_PRESENT: number = 4;

/** The attributes that `m_CompressedMesh` holds; `otherCount` is the number of vertices stored outside it. */
export function readCompressedMesh(packed: Fields, otherCount: number, limits: Limits): VertexAttributes {
  const has = (name: string): boolean => packed[name]?.m_NumItems > 0;
  const count = has("m_Vertices") ? Math.floor(packed.m_Vertices.m_NumItems / 3) : otherCount;
  checkLimit(limits, "vertices", count, "the vertex count");
  const exactly = <Items extends { length: number }>(
    unpack: (packed: Fields, most: number) => Items,
    name: string,
    width: number,
  ): Items => {
    const items = unpack(packed[name], count * width);
    if (items.length < count * width) throw tooFew(name, count);
    return items;
  };

  const found: VertexAttributes = {};
  if (has("m_Vertices")) found.positions = exactly(unpackFloats, "m_Vertices", 3);
  if (has("m_UV")) found.uvs = splitUvs(unpackFloats(packed.m_UV, count * 4 * UV_CHANNELS), packed.m_UVInfo, count);
  if (has("m_Normals")) {
    found.normals = directions(exactly(unpackFloats, "m_Normals", 2), exactly(unpackInts, "m_NormalSigns", 1), 3);
  }
  if (has("m_Tangents")) {
    found.tangents = directions(exactly(unpackFloats, "m_Tangents", 2), exactly(unpackInts, "m_TangentSigns", 2), 4);
  }
  if (has("m_FloatColors")) found.colors = exactly(unpackFloats, "m_FloatColors", 4);
  if (has("m_Colors")) {
    const words = exactly(unpackInts, "m_Colors", 1);
    found.colors = new Float32Array(count * 4).map((_, at) => ((words[at >> 2] >>> ((at & 3) * 8)) & 255) / 255);
  }
  if (has("m_Weights")) {
    found.skin = skin(unpackInts(packed.m_Weights, count * 4), unpackInts(packed.m_BoneIndices, count * 4), count);
  }
  return found;
}

function tooFew(name: string, count: number): UnityError {
  return new UnityError("CORRUPT", `m_CompressedMesh.${name} has too few items for ${count} vertices`);
}

function splitUvs(all: Float32Array, statedInfo: number | undefined, count: number): MeshData["uvs"] {
  // A mesh without `m_UVInfo` has one or two UV sets of two dimensions.
  const info = statedInfo || (all.length >= count * 4 ? 0x55 : 0x5);
  const uvs: MeshData["uvs"] = [];
  for (let channel = 0, start = 0; channel < UV_CHANNELS; channel++) {
    const bits = info >>> (channel * 4);
    if (!(bits & UV_PRESENT)) continue;
    const dimension = (bits & 3) + 1;
    const end = start + dimension * count;
    if (end > all.length) throw tooFew("m_UV", count);
    uvs.push({ channel, dimension, values: all.slice(start, end) });
    start = end;
  }
  return uvs;
}

/** Rebuilds unit vectors from their x and y. Only the signs of z and w are stored. */
function directions(pairs: Float32Array, signs: Uint32Array, width: 3 | 4): Float32Array {
  const values = new Float32Array((pairs.length / 2) * width);
  for (let from = 0, to = 0, sign = 0; from < pairs.length; from += 2, to += width) {
    const square = pairs[from] ** 2 + pairs[from + 1] ** 2;
    const length = square > 1 ? Math.sqrt(square) : 1;
    const z = square > 1 ? 0 : Math.sqrt(1 - square);
    values[to] = pairs[from] / length;
    values[to + 1] = pairs[from + 1] / length;
    values[to + 2] = signs[sign++] ? z : -z;
    if (width === 4) values[to + 3] = signs[sign++] ? 1 : -1;
  }
  return values;
}

/**
 * A vertex's weights end when they add up to the full weight. A fourth weight is not stored, as it is the remainder.
 */
function skin(parts: Uint32Array, bones: Uint32Array, count: number): MeshData["skin"] {
  const weights = new Float32Array(count * 4);
  const boneIndices = new Uint32Array(count * 4);
  let nextPart = 0;
  let nextBone = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    for (let slot = 0, left = FULL_WEIGHT; left > 0; slot++) {
      const part = slot === 3 ? left : parts[nextPart++];
      weights[vertex * 4 + slot] = part / FULL_WEIGHT;
      boneIndices[vertex * 4 + slot] = bones[nextBone++];
      left -= part;
    }
  }
  if (nextPart > parts.length) throw tooFew("m_Weights", count);
  if (nextBone > bones.length) throw tooFew("m_BoneIndices", count);
  return { boneIndices, weights };
}
