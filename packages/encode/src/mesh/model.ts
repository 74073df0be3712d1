// What a GLB or OBJ file holds, and how its parts become one mesh.

import { UnityError } from "@unity-asset-kit/core";
import type { BlendShapeFrame, MeshData } from "@unity-asset-kit/decode";
import { type SubMesh, transformMesh } from "@unity-asset-kit/decode/model";
import { mat3, type mat4, vec3 } from "gl-matrix";
import type { Notify } from "../texture/encoder";
import { computeNormals, computeTangents } from "./directions";

export interface Joint {
  name: string;
  bindPose: mat4;
}

/** A file's geometry in Unity's coordinates. Each blend shape has one frame, and a skin's indices are into `joints`. */
export interface Model {
  format: "GLB" | "OBJ";
  mesh: MeshData;
  /** The name of each submesh's material or group. */
  materials: string[];
  joints: Joint[];
}

/** Vertices of one object of the file. Submeshes with the same `slots` entry are joined, also across parts. */
export interface Part {
  mesh: MeshData;
  slots: { key: string; material: string }[];
}

/** Both formats are right-handed, and Unity is left-handed. */
export const MIRROR_X: mat4 = [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export const vertexCountOf = ({ positions }: MeshData): number => positions.length / 3;

/** Moves the vertices, and turns the blend shapes with them. */
export function moveMesh(mesh: MeshData, matrix: mat4): MeshData {
  const linear = mat3.fromMat4(mat3.create(), matrix);
  const forNormals = mat3.normalFromMat4(mat3.create(), matrix) ?? linear;
  const [delta, base] = [vec3.create(), vec3.create()];
  const turn = (deltas: Float32Array, by: mat3, lengthAt: (item: number) => number): Float32Array => {
    const turned = new Float32Array(deltas.length);
    for (let at = 0; at < deltas.length; at += 3) {
      vec3.transformMat3(delta, deltas.subarray(at, at + 3), by);
      turned.set(vec3.scale(delta, delta, 1 / lengthAt(at / 3)), at);
    }
    return turned;
  };
  const moveFrame = ({ weight, indices, positions, normals, tangents }: BlendShapeFrame): BlendShapeFrame => {
    // A transformed normal or tangent is scaled back to its old length, so its delta is scaled by the same factor.
    const stretch = (values: Float32Array | undefined, width: number, by: mat3) => (item: number) => {
      const from = values?.subarray(indices[item] * width, indices[item] * width + 3);
      return (from && vec3.length(vec3.transformMat3(base, from, by)) / vec3.length(from)) || 1;
    };
    return {
      weight,
      indices,
      positions: turn(positions, linear, () => 1),
      normals: normals && turn(normals, forNormals, stretch(mesh.normals, 3, forNormals)),
      tangents: tangents && turn(tangents, linear, stretch(mesh.tangents, 4, linear)),
    };
  };
  const blendShapes = mesh.blendShapes.map(({ name, frames }) => ({ name, frames: frames.map(moveFrame) }));
  return { ...transformMesh(mesh, matrix), blendShapes };
}

export function concat<Values extends Float32Array | Uint32Array>(
  Kind: new (length: number) => Values,
  pieces: readonly ArrayLike<number>[],
): Values {
  const all = new Kind(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}

export function joinParts(parts: readonly Part[], notify: Notify): Pick<Model, "mesh" | "materials"> {
  const meshes = parts.map(({ mesh }) => mesh);
  const slots = new Map<string, { material: string; topology: SubMesh["topology"]; pieces: Uint32Array[] }>();
  const shapes = new Map<string, BlendShapeFrame[]>();
  let first = 0;
  for (const part of parts) {
    const shifted = (indices: Uint32Array): Uint32Array => indices.map((index) => index + first);
    for (const [place, { topology, indices }] of part.mesh.subMeshes.entries()) {
      const { key, material } = part.slots[place];
      const slot = slots.get(`${topology} ${key}`) ?? { material, topology, pieces: [] };
      slots.set(`${topology} ${key}`, slot);
      slot.pieces.push(shifted(indices));
    }
    const seen = new Map<string, number>();
    for (const { name, frames } of part.mesh.blendShapes) {
      // Two shapes of one object can have the same name.
      const key = `${seen.get(name) ?? 0} ${name}`;
      seen.set(name, (seen.get(name) ?? 0) + 1);
      if (!shapes.has(key)) shapes.set(key, []);
      shapes.get(key)?.push({ ...frames[0], indices: shifted(frames[0].indices) });
    }
    first += vertexCountOf(part.mesh);
  }
  const subMeshes = [...slots.values()].map(({ topology, pieces }) => ({
    topology,
    indices: concat(Uint32Array, pieces),
  }));
  if (!subMeshes.some(({ indices }) => indices.length > 0)) {
    throw new UnityError("INVALID_VALUE", "the file has no faces, lines or points");
  }

  type Values = Float32Array | undefined;
  const join = (what: string, of: (mesh: MeshData) => Values, fill: (mesh: MeshData) => Float32Array): Values => {
    if (!meshes.some(of)) return undefined;
    if (!meshes.every(of)) notify("UNSUPPORTED", `only some objects of the file have ${what}`);
    return concat(
      Float32Array,
      meshes.map((mesh) => of(mesh) ?? fill(mesh)),
    );
  };
  const filled = (width: number, value: number) => (mesh: MeshData) =>
    new Float32Array(vertexCountOf(mesh) * width).fill(value);
  const channels = [...new Set(meshes.flatMap(({ uvs }) => uvs.map(({ channel }) => channel)))].sort((a, b) => a - b);
  const skins = meshes.flatMap(({ skin }) => skin ?? []);
  if (skins.length > 0 && skins.length < meshes.length) {
    const loose = meshes.find(({ skin }) => !skin)?.name;
    throw new UnityError("INVALID_VALUE", `the file has a skin, but "${loose}" has no weights. Bind it or delete it`);
  }
  const mesh: MeshData = {
    name: meshes[0].name,
    positions: concat(
      Float32Array,
      meshes.map(({ positions }) => positions),
    ),
    normals: join("normals; the others' were computed", ({ normals }) => normals, computeNormals),
    tangents: join("tangents; the others' were computed", ({ tangents }) => tangents, computeTangents),
    colors: join("vertex colours; the others are white", ({ colors }) => colors, filled(4, 1)),
    uvs: channels.map((channel) => {
      const of = ({ uvs }: MeshData): Values => uvs.find((set) => set.channel === channel)?.values;
      const values = join(`UV set ${channel}; the others have zeros there`, of, filled(2, 0)) as Float32Array;
      return { channel, dimension: 2, values };
    }),
    subMeshes,
    skin: skins[0] && {
      boneIndices: concat(
        Uint32Array,
        skins.map(({ boneIndices }) => boneIndices),
      ),
      weights: concat(
        Float32Array,
        skins.map(({ weights }) => weights),
      ),
    },
    bindPoses: [],
    blendShapes: [...shapes].map(([key, frames]) => ({ name: key.replace(/^\d+ /, ""), frames: [joinFrames(frames)] })),
  };
  return { mesh, materials: [...slots.values()].map(({ material }) => material) };
}

function joinFrames(frames: readonly BlendShapeFrame[]): BlendShapeFrame {
  const join = (name: "positions" | "normals" | "tangents"): Float32Array =>
    concat(
      Float32Array,
      frames.map((frame) => frame[name] ?? new Float32Array(frame.positions.length)),
    );
  return {
    weight: frames[0].weight,
    indices: concat(
      Uint32Array,
      frames.map(({ indices }) => indices),
    ),
    positions: join("positions"),
    normals: frames.some(({ normals }) => normals) ? join("normals") : undefined,
    tangents: frames.some(({ tangents }) => tangents) ? join("tangents") : undefined,
  };
}
