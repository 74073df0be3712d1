// The game knows a mesh's submeshes, bones, blend shapes and UV sets by number, so imported ones get the old numbers.

import { UnityError } from "@unity-asset-kit/core";
import type { MeshData } from "@unity-asset-kit/decode";
import type { SubMesh } from "@unity-asset-kit/decode/model";
import type { Notify } from "../texture/encoder";
import { computeNormals, computeTangents } from "./directions";
import { fitBlendShapes } from "./fit-blend-shapes";
import { fitSkin } from "./fit-skin";
import { type Model, vertexCountOf } from "./model";

/** The names that the game's renderer gives to the mesh's numbers. They are empty if no renderer is loaded. */
export interface Slots {
  materials: readonly string[];
  bones: readonly (string | undefined)[];
  /** Renderers draw parts of this mesh by the numbers of its submeshes. */
  isStaticBatch: boolean;
}

/** What our exporter calls the material of a submesh that has none. Blender adds a suffix to a name that is taken. */
const NUMBERED_MATERIAL: RegExp = /^submesh_(\d{1,5})(\.\d{3})?$/;

const sameNumbers = (a: ArrayLike<number>, b: Float32Array | Uint32Array): boolean =>
  a.length === b.length && b.every((value, at) => value === a[at]);

/** The mesh that takes the place of `old`. */
export function fitModel(model: Model, old: MeshData, slots: Slots, notify: Notify): MeshData {
  const subMeshes = fitSubMeshes(model, old, slots, notify);
  // If the faces and the vertex count are unchanged, old data that the file lacks still fits the vertices.
  const hasOldVertices =
    vertexCountOf(model.mesh) === vertexCountOf(old) &&
    subMeshes.length === old.subMeshes.length &&
    subMeshes.every(({ indices }, place) => sameNumbers(indices, old.subMeshes[place].indices));
  const placed = { ...model, mesh: { ...model.mesh, subMeshes } };
  const mesh = { ...fitSkin(placed, old, slots.bones, hasOldVertices, notify), bindPoses: old.bindPoses };
  if (!mesh.positions.every(Number.isFinite)) {
    throw new UnityError("INVALID_VALUE", "a vertex lies too far away for a 32-bit float. Check the file's scale");
  }
  mesh.blendShapes = fitBlendShapes(mesh.blendShapes, old.blendShapes, hasOldVertices, notify);
  mesh.uvs = fitUvs(mesh.uvs, old.uvs, hasOldVertices, notify);
  mesh.colors = fitColors(mesh.colors, old.colors, hasOldVertices, notify);
  const hasOldShape = hasOldVertices && sameNumbers(mesh.positions, old.positions);
  if (old.normals && !mesh.normals) {
    mesh.normals = hasOldShape ? old.normals : computeNormals(mesh);
    notify(
      "UNSUPPORTED",
      `the file has no normals, so ${hasOldShape ? "the old ones were kept" : "smooth ones were computed"}`,
    );
  }
  if (old.tangents && !mesh.tangents) {
    mesh.tangents = computeTangents(mesh);
    notify("UNSUPPORTED", "the file has no tangents, so they were computed. A normal map may look a little different");
  }
  return mesh;
}

function fitSubMeshes({ mesh, materials }: Model, old: MeshData, slots: Slots, notify: Notify): SubMesh[] {
  const oldCount = old.subMeshes.length;
  const most = oldCount + materials.length;
  const known = new Map(slots.materials.slice(0, oldCount).map((name, place) => [name, place]));
  const taken = new Set<number>();
  const named = materials.map((name) => {
    // Materials of one name cannot be told apart, so then the file's order counts.
    const byName =
      name && known.size === oldCount ? (known.get(name) ?? known.get(name.replace(/\.\d{3}$/, ""))) : undefined;
    const place = byName ?? Number(NUMBERED_MATERIAL.exec(name)?.[1]);
    if (!(place < most) || taken.has(place)) return undefined;
    taken.add(place);
    return place;
  });
  const placed: SubMesh[] = [];
  let free = 0;
  for (const [index, subMesh] of mesh.subMeshes.entries()) {
    while (taken.has(free)) free++;
    placed[named[index] ?? free++] = subMesh;
  }
  const count = Math.max(placed.length, oldCount);
  const emptied = old.subMeshes.filter(({ indices }, place) => indices.length > 0 && !placed[place]).length;
  const counts = `the file has ${materials.length} submeshes and the mesh had ${oldCount}`;
  if (slots.isStaticBatch && (count > oldCount || (emptied > 0 && named.includes(undefined)))) {
    const cause = "the mesh is a static batch, whose renderers find their parts by the numbers of its submeshes";
    throw new UnityError("INVALID_VALUE", `${cause}, but ${counts}. Keep the materials of the exported file`);
  }
  if (emptied > 0) notify("UNSUPPORTED", `${counts}. ${emptied} are now empty, so their materials draw nothing`);
  if (count > oldCount) notify("UNSUPPORTED", `${counts}. A renderer draws only as many as it has materials`);
  return Array.from(
    { length: count },
    (_, place) => placed[place] ?? { topology: "triangles", indices: new Uint32Array(0) },
  );
}

/** A file numbers its UV sets without gaps, and gives each two dimensions. */
function fitUvs(sets: MeshData["uvs"], old: MeshData["uvs"], hasOldVertices: boolean, notify: Notify): MeshData["uvs"] {
  const unused = [0, 1, 2, 3, 4, 5, 6, 7].filter((channel) => !old.some((set) => set.channel === channel));
  const fitted = sets.map((set) => {
    const before = old[set.channel];
    if (!before) return { ...set, channel: unused[set.channel - old.length] };
    const { channel, dimension } = before;
    if (dimension <= 2) return { ...set, channel };
    if (!hasOldVertices) {
      notify("UNSUPPORTED", `UV set ${channel} had ${dimension} numbers for each vertex, and now has the file's 2`);
      return { ...set, channel };
    }
    const values = before.values.map((value, at) =>
      at % dimension < 2 ? set.values[Math.floor(at / dimension) * 2 + (at % dimension)] : value,
    );
    return { channel, dimension, values };
  });
  for (const set of old.filter(({ channel }) => !fitted.some((each) => each.channel === channel))) {
    const outcome = hasOldVertices ? "the old one was kept" : "textures or lightmaps that use it will look wrong";
    notify("UNSUPPORTED", `the file lacks UV set ${set.channel}, so ${outcome}`);
    if (hasOldVertices) fitted.push(set);
  }
  return fitted.sort((a, b) => a.channel - b.channel);
}

function fitColors(
  colors: Float32Array | undefined,
  old: Float32Array | undefined,
  hasOldVertices: boolean,
  notify: Notify,
): Float32Array | undefined {
  if (!old) return colors;
  if (!colors) {
    notify(
      "UNSUPPORTED",
      `the file has no vertex colours, so ${hasOldVertices ? "the old ones were kept" : "they are lost"}`,
    );
    return hasOldVertices ? old : undefined;
  }
  // An exported colour is clamped, as glTF demands.
  const clamp = (value: number): number => Math.min(Math.max(value, 0), 1);
  if (hasOldVertices) return colors.map((value, at) => (value === clamp(old[at]) ? old[at] : value));
  const isWide = (values: Float32Array): boolean => values.some((value) => value < 0 || value > 1);
  if (isWide(old) && !isWide(colors))
    notify("UNSUPPORTED", "the old vertex colours went beyond 0 to 1, and the file's do not");
  return colors;
}
