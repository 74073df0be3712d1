import { type Accessor, type Document, type Material, Primitive, type PrimitiveTarget } from "@gltf-transform/core";
import { checkLimit, quote } from "@unity-asset-kit/core";
import type { MeshData } from "../mesh/mesh-data";
import type { Dependencies } from "./dependencies";
import { addAccessor, MIRROR_VECTOR, mirror } from "./glb-accessors";
import type { Surface } from "./materials";
import { finite } from "./scene";
import { reverseWinding } from "./transform-mesh";

const MODES = { triangles: Primitive.Mode.TRIANGLES, lines: Primitive.Mode.LINES, points: Primitive.Mode.POINTS };
const NO_TILING: Surface["tiling"] = [1, 1, 0, 0];
/** The last 16-bit index is reserved for restarting a strip. */
const MOST_SHORT_INDEXED: number = 0xffff;

/** The accessors of one mesh. Each is made when first needed, and is shared by all nodes that draw the mesh. */
export class Geometry {
  private readonly document: Document;
  private readonly mesh: MeshData;
  private readonly dependencies: Dependencies;
  private readonly made = new Map<string, Accessor>();

  constructor(document: Document, mesh: MeshData, dependencies: Dependencies) {
    this.document = document;
    this.mesh = mesh;
    this.dependencies = dependencies;
    const { limits } = dependencies;
    const frames = mesh.blendShapes.reduce((sum, shape) => sum + shape.frames.length, 0);
    checkLimit(limits, "decompressedBytes", frames * mesh.positions.byteLength * 2, "the size of the morph targets");
  }

  primitive(subMesh: number, skinned: boolean, surface: Surface | undefined, material: Material): Primitive {
    const { positions, normals, tangents, colors, uvs, skin, bindPoses, subMeshes } = this.mesh;
    const count = positions.length / 3;
    const primitive = this.document.createPrimitive().setMode(MODES[subMeshes[subMesh].topology]).setMaterial(material);
    const set = (
      name: string,
      type: "VEC2" | "VEC3" | "VEC4",
      make: () => Float32Array | Uint16Array,
      variant: string = "",
    ): void => {
      primitive.setAttribute(
        name,
        this.once(name + variant, () => addAccessor(this.document, type, make())),
      );
    };
    primitive.setIndices(
      this.once(`indices ${subMesh}`, () => {
        const { indices } = reverseWinding(subMeshes[subMesh]);
        return addAccessor(this.document, "SCALAR", count > MOST_SHORT_INDEXED ? indices : new Uint16Array(indices));
      }),
    );
    set("POSITION", "VEC3", () => mirror(positions, MIRROR_VECTOR));
    if (normals) set("NORMAL", "VEC3", () => normalize(mirror(normals, MIRROR_VECTOR), 3));
    if (normals && tangents) set("TANGENT", "VEC4", () => normalize(mirror(tangents, [...MIRROR_VECTOR, -1]), 4));
    // glTF multiplies the texture by COLOR_0, but Unity's textured shaders mostly ignore vertex colours or use them as
    // masks.
    if (colors)
      set(surface?.maps.color ? "_COLOR" : "COLOR_0", "VEC4", () =>
        colors.map((part) => Math.min(Math.max(finite(part), 0), 1)),
      );
    for (const [place, uv] of uvs.entries()) {
      const tiling = (place === 0 && surface?.tiling) || NO_TILING;
      set(`TEXCOORD_${place}`, "VEC2", () => textureCoordinates(uv, tiling), tiling.join());
    }
    if (uvs.length === 0 && Object.values(surface?.maps ?? {}).some(Boolean))
      set("TEXCOORD_0", "VEC2", () => new Float32Array(count * 2));
    if (skinned && skin) {
      const width = skin.weights.length / count;
      let clean: ReturnType<typeof cleanSkin> | undefined;
      const cleaned = (): ReturnType<typeof cleanSkin> => {
        clean ??= cleanSkin(skin, width, bindPoses.length);
        return clean;
      };
      for (let group = 0; group * 4 < width; group++) {
        const from = (at: number): number => (at >> 2) * width + group * 4 + (at & 3);
        set(`JOINTS_${group}`, "VEC4", () => new Uint16Array(count * 4).map((_, at) => cleaned().joints[from(at)]));
        set(`WEIGHTS_${group}`, "VEC4", () => new Float32Array(count * 4).map((_, at) => cleaned().weights[from(at)]));
      }
      if (clean?.lostWeights) {
        this.dependencies.warn(
          "CORRUPT",
          `the mesh ${quote(this.mesh.name)} has weights for bones that have no bind pose. Those weights are left out (${clean.lostWeights} in all), so check how the model bends`,
        );
      }
    }
    for (const target of this.targets()) primitive.addTarget(target);
    return primitive;
  }

  private targets(): PrimitiveTarget[] {
    const { blendShapes, positions, normals } = this.mesh;
    const frames = blendShapes.flatMap(({ name, frames }) =>
      frames.map((frame, index) => ({
        ...frame,
        name: index === frames.length - 1 ? name : `${name}@${frame.weight}`,
      })),
    );
    // Some viewers need every target to have the same attributes.
    const turnsNormals = normals && frames.some((frame) => frame.normals);
    return frames.map((frame, place) => {
      const spread = (name: string, deltas: Float32Array | undefined): Accessor =>
        this.once(`${name} of target ${place}`, () => {
          const all = new Float32Array(positions.length);
          const mirrored = mirror(deltas ?? [], MIRROR_VECTOR);
          for (let at = 0; at < mirrored.length; at++)
            all[frame.indices[Math.floor(at / 3)] * 3 + (at % 3)] = mirrored[at];
          return addAccessor(this.document, "VEC3", all).setSparse(mirrored.length * 2 < all.length);
        });
      const target = this.document
        .createPrimitiveTarget(frame.name)
        .setAttribute("POSITION", spread("POSITION", frame.positions));
      return turnsNormals ? target.setAttribute("NORMAL", spread("NORMAL", frame.normals)) : target;
    });
  }

  private once(key: string, make: () => Accessor): Accessor {
    const accessor = this.made.get(key) ?? make();
    this.made.set(key, accessor);
    return accessor;
  }
}

/** glTF demands unit vectors, and a tangent's w of exactly 1 or -1. */
function normalize(values: Float32Array, width: 3 | 4): Float32Array {
  for (let at = 0; at < values.length; at += width) {
    const length = Math.sqrt(values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2);
    if (length === 0) values[at + 1] = 1;
    else for (let part = at; part < at + 3; part++) values[part] /= length;
    if (width === 4) values[at + 3] = values[at + 3] < 0 ? -1 : 1;
  }
  return values;
}

/** glTF counts V from the top. Tiling is applied here, as not every viewer has the extension for it. */
function textureCoordinates(
  { dimension, values }: MeshData["uvs"][number],
  [scaleU, scaleV, offsetU, offsetV]: Surface["tiling"],
): Float32Array {
  const pairs = new Float32Array((values.length / dimension) * 2);
  for (let from = 0, to = 0; to < pairs.length; from += dimension) {
    pairs[to++] = finite(Math.fround(values[from] * scaleU + offsetU));
    pairs[to++] = finite(Math.fround(1 - ((dimension > 1 ? values[from + 1] : 0) * scaleV + offsetV)));
  }
  return pairs;
}

/** glTF demands that a vertex's joints exist and differ, and that its weights add up to 1. */
function cleanSkin(
  skin: NonNullable<MeshData["skin"]>,
  width: number,
  boneCount: number,
): { joints: Uint16Array; weights: Float32Array; lostWeights: number } {
  const joints = new Uint16Array(skin.weights.length);
  const weights = new Float32Array(skin.weights.length);
  let lostWeights = 0;
  for (let first = 0; first < weights.length; first += width) {
    let sum = 0;
    for (let slot = first; slot < first + width; slot++) {
      const weight = Math.min(skin.weights[slot], 1);
      const bone = skin.boneIndices[slot];
      if (!(weight > 0)) continue;
      if (bone >= boneCount) {
        lostWeights++;
        continue;
      }
      let to = first;
      while (weights[to] > 0 && joints[to] !== bone) to++;
      joints[to] = bone;
      weights[to] += weight;
      sum += weight;
    }
    if (sum === 0) weights[first] = 1;
    else for (let slot = first; slot < first + width; slot++) weights[slot] /= sum;
  }
  return { joints, weights, lostWeights };
}
