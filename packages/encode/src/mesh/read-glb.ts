import { type Accessor, type Node, Primitive, type PrimitiveTarget, type Skin } from "@gltf-transform/core";
import { appendTo, checkLimit, type Limits, quote, UnityError } from "@unity-asset-kit/core";
import type { BlendShapeFrame, MeshData } from "@unity-asset-kit/decode";
import { INDICES_PER_VERTEX, type SubMesh, stripTriangles } from "@unity-asset-kit/decode/model";
import { mat4 } from "gl-matrix";
import type { Notify } from "../texture/encoder";
import { type Joint, joinParts, MIRROR_X, type Model, moveMesh, type Part } from "./model";
import { damaged, openGlb } from "./open-glb";

const KNOWN_ATTRIBUTE: RegExp = /^(POSITION|NORMAL|TANGENT|COLOR_0|_COLOR|TEXCOORD_[0-7]|(JOINTS|WEIGHTS)_\d+)$/;
const UV_CHANNELS: readonly number[] = [0, 1, 2, 3, 4, 5, 6, 7];
const IDENTITY: mat4 = mat4.create();
/** For each integer component type, its largest value, which a normalized accessor maps to 1. */
const FULL_SCALE: Readonly<Record<number, number>> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535 };

/** Every mesh of the file's scene, joined into one. */
export async function readGlb(bytes: Uint8Array, limits: Limits, notify: Notify): Promise<Model> {
  const root = (await openGlb(bytes, limits)).getRoot();
  const scenes = root.listScenes();
  if (scenes.length > 1) notify("UNSUPPORTED", `the file has ${scenes.length} scenes, and only its main one is read`);
  const tops =
    (root.getDefaultScene() ?? scenes[0])?.listChildren() ?? root.listNodes().filter((node) => !node.getParentNode());
  const reader = new PartReader(limits, notify);
  const queue = tops.map((node): [Node, mat4] => [node, IDENTITY]);
  for (const [node, above] of queue) {
    const world = mat4.multiply(new Array(16), above, node.getMatrix());
    reader.add(node, world);
    for (const child of node.listChildren()) queue.push([child, world]);
  }
  const drawn = queue.filter(([node]) => node.getMesh()).length;
  if (drawn > 1) notify("UNSUPPORTED", `the file's ${drawn} objects were joined into one mesh`);
  return { format: "GLB", ...joinParts(reader.parts, notify), joints: reader.joints };
}

class PartReader {
  readonly parts: Part[] = [];
  readonly joints: Joint[] = [];
  private readonly firstJoints = new Map<Skin, number>();
  private readonly ids = new Map<unknown, number>();
  private readonly totals = { vertices: 0, indices: 0, deltas: 0 };

  constructor(
    private readonly limits: Limits,
    private readonly notify: Notify,
  ) {}

  add(node: Node, world: mat4): void {
    const name = node.getName() || (node.getMesh()?.getName() ?? "");
    // Primitives that share their accessors share their vertices in Unity too.
    const groups = new Map<string, [Primitive, Part["slots"][number]][]>();
    const uses = new Map<unknown, number>();
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const material = primitive.getMaterial();
      uses.set(material, (uses.get(material) ?? 0) + 1);
      const slot = { key: `${this.idOf(material)} ${uses.get(material)}`, material: material?.getName() ?? "" };
      const accessors = [primitive, ...primitive.listTargets()].map((owner) =>
        owner.listSemantics().map((semantic) => `${semantic} ${this.idOf(owner.getAttribute(semantic))}`),
      );
      appendTo(groups, JSON.stringify(accessors), [primitive, slot]);
    }
    for (const group of groups.values()) {
      const mesh = this.readVertices(group[0][0], name, node.getSkin());
      mesh.subMeshes = group.map(([primitive]) => this.readFaces(primitive, mesh.positions.length / 3));
      // glTF places skinned vertices by their joints alone.
      const matrix = mesh.skin ? IDENTITY : world;
      if (!(Math.abs(mat4.determinant(matrix)) > 0)) {
        throw new UnityError(
          "INVALID_VALUE",
          `the object ${quote(name)} is scaled to nothing. Delete it or scale it up`,
        );
      }
      if (!mat4.equals(matrix, IDENTITY)) {
        this.notify("UNSUPPORTED", `the position, rotation and scale of ${quote(name)} were applied to its vertices`);
      }
      const moved = moveMesh(mesh, mat4.multiply(new Array(16), MIRROR_X, matrix));
      this.parts.push({ mesh: moved, slots: group.map(([, slot]) => slot) });
    }
  }

  private idOf(thing: unknown): number {
    return this.ids.get(thing) ?? this.ids.set(thing, this.ids.size).size - 1;
  }

  private readVertices(primitive: Primitive, name: string, skin: Skin | null): MeshData {
    const count = primitive.getAttribute("POSITION")?.getCount();
    if (count === undefined) throw damaged(`a primitive of ${quote(name)} has no positions`);
    this.totals.vertices += count;
    checkLimit(this.limits, "vertices", this.totals.vertices, "the file's vertex count");
    this.totals.deltas += (count + 1) * primitive.listTargets().length;
    checkLimit(this.limits, "arrayLength", this.totals.deltas, "the vertex count of all morph targets");
    for (const semantic of primitive.listSemantics().filter((each) => !KNOWN_ATTRIBUTE.test(each))) {
      this.notify("UNSUPPORTED", `the attribute ${quote(semantic)} is left out, because Unity has no channel for it`);
    }
    const read = (semantic: string, width: number): Float32Array | undefined =>
      floatsOf(primitive.getAttribute(semantic), semantic, count, width);
    return {
      name,
      positions: read("POSITION", 3) as Float32Array,
      normals: read("NORMAL", 3),
      tangents: read("TANGENT", 4),
      // Beside a texture, our exporter stores the colours as `_COLOR`.
      colors: read("COLOR_0", 4) ?? read("_COLOR", 4),
      uvs: UV_CHANNELS.flatMap((channel) => {
        const values = read(`TEXCOORD_${channel}`, 2)?.map((value, at) => (at & 1 ? 1 - value : value));
        return values ? { channel, dimension: 2, values } : [];
      }),
      subMeshes: [],
      skin: skin && primitive.getAttribute("JOINTS_0") ? this.readSkin(skin, count, read) : undefined,
      bindPoses: [],
      blendShapes: primitive.listTargets().map((target) => ({
        name: String(target.getName()),
        frames: [readTarget(target, count)],
      })),
    };
  }

  /** Unity wants four weights at most, the strongest first, that add up to 1. */
  private readSkin(
    skin: Skin,
    count: number,
    read: (semantic: string, width: number) => Float32Array | undefined,
  ): MeshData["skin"] {
    const [first, jointCount] = [this.addJoints(skin), skin.listJoints().length];
    const sets: [joints: Float32Array, weights: Float32Array][] = [];
    for (let joints = read("JOINTS_0", 4); joints; joints = read(`JOINTS_${sets.length}`, 4)) {
      const weights = read(`WEIGHTS_${sets.length}`, 4);
      if (!weights) throw damaged(`JOINTS_${sets.length} has no weights`);
      sets.push([joints, weights]);
    }
    const [boneIndices, weights] = [new Uint32Array(count * 4), new Float32Array(count * 4)];
    let cut = 0;
    for (let vertex = 0; vertex < count; vertex++) {
      const all = sets
        .flatMap(([joints, shares]) =>
          [0, 1, 2, 3].map((slot) => [joints[vertex * 4 + slot], shares[vertex * 4 + slot]]),
        )
        .filter(([, share]) => share > 0)
        .sort((a, b) => b[1] - a[1]);
      if (all.length === 0) throw new UnityError("INVALID_VALUE", `vertex ${vertex} has no bone. Give it a weight`);
      if (all.splice(4).length > 0) cut++;
      const sum = all.reduce((total, [, share]) => total + share, 0);
      for (const [slot, [joint, share]] of all.entries()) {
        if (!Number.isInteger(joint) || joint < 0 || joint >= jointCount) {
          throw damaged(`vertex ${vertex} names joint ${joint}, but there are ${jointCount}`);
        }
        boneIndices[vertex * 4 + slot] = first + joint;
        weights[vertex * 4 + slot] = share / sum;
      }
    }
    if (cut > 0) this.notify("UNSUPPORTED", `${cut} vertices have more than 4 bones, and keep only the strongest 4`);
    return { boneIndices, weights };
  }

  /** Gives the place of the skin's first joint in `joints`. */
  private addJoints(skin: Skin): number {
    const known = this.firstJoints.get(skin);
    if (known !== undefined) return known;
    const [first, nodes, accessor] = [this.joints.length, skin.listJoints(), skin.getInverseBindMatrices()];
    const count = Math.max(accessor?.getCount() ?? 0, nodes.length);
    const matrices = floatsOf(accessor, "inverseBindMatrices", count, 16);
    for (const [index, node] of nodes.entries()) {
      const bindPose = mat4.multiply(mat4.create(), MIRROR_X, matrices?.subarray(index * 16) ?? IDENTITY);
      this.joints.push({ name: String(node.getName()), bindPose: mat4.multiply(bindPose, bindPose, MIRROR_X) });
    }
    this.firstJoints.set(skin, first);
    return first;
  }

  private readFaces(primitive: Primitive, vertexCount: number): SubMesh {
    const stored: ArrayLike<number> | undefined = primitive.getIndices()?.getArray() ?? undefined;
    const count = stored?.length ?? vertexCount;
    this.totals.indices += count;
    const sixth = Math.ceil(this.totals.indices / INDICES_PER_VERTEX);
    checkLimit(this.limits, "vertices", sixth, "a sixth of the file's index count");
    const indices = new Uint32Array(count).map((_, at) => {
      const index = stored ? stored[at] : at;
      if (Number.isInteger(index) && index >= 0 && index < vertexCount) return index;
      throw damaged(`a face names vertex ${index}, but there are ${vertexCount}`);
    });
    const pick = (length: number, place: (at: number) => number): Uint32Array =>
      new Uint32Array(Math.max(length, 0)).map((_, at) => indices[place(at)]);
    const whole = (corners: number): Uint32Array => {
      if (count % corners === 0) return indices;
      throw damaged(`a primitive has ${count} indices, which is no multiple of ${corners}`);
    };
    switch (primitive.getMode()) {
      case Primitive.Mode.POINTS:
        return { topology: "points", indices };
      case Primitive.Mode.LINES:
        return { topology: "lines", indices: whole(2) };
      case Primitive.Mode.LINE_LOOP:
        return { topology: "lines", indices: pick(count * 2, (at) => ((at + 1) >> 1) % count) };
      case Primitive.Mode.LINE_STRIP:
        return { topology: "lines", indices: pick((count - 1) * 2, (at) => (at + 1) >> 1) };
      case Primitive.Mode.TRIANGLES:
        return { topology: "triangles", indices: whole(3) };
      case Primitive.Mode.TRIANGLE_STRIP:
        return { topology: "triangles", indices: stripTriangles(indices) };
      case Primitive.Mode.TRIANGLE_FAN:
        return {
          topology: "triangles",
          indices: pick((count - 2) * 3, (at) => at % 3 && Math.floor(at / 3) + (at % 3)),
        };
      default:
        throw damaged(`a primitive has the unknown mode ${JSON.stringify(primitive.getMode())}`);
    }
  }
}

/** `width` floats for each of `count` items. Colours may lack their alpha, which is then 1. */
function floatsOf(accessor: Accessor | null, name: string, count: number, width: number): Float32Array | undefined {
  const stored = accessor?.getArray();
  if (!accessor || !stored) return undefined;
  const size = accessor.getElementSize();
  if (accessor.getCount() !== count || (size !== width && !(name.includes("COLOR") && size === 3))) {
    throw damaged(`${name} has ${accessor.getCount()} items of ${size} numbers, not ${count} of ${width}`);
  }
  const full = accessor.getNormalized() ? FULL_SCALE[accessor.getComponentType()] : undefined;
  const values = new Float32Array(count * width).fill(1);
  for (let at = 0; at < stored.length; at++) {
    if (!Number.isFinite(stored[at])) throw new UnityError("INVALID_VALUE", `${name} holds the number ${stored[at]}`);
    values[Math.floor(at / size) * width + (at % size)] = full ? Math.max(stored[at] / full, -1) : stored[at];
  }
  return values;
}

/** Unity stores only the vertices that a shape changes. */
function readTarget(target: PrimitiveTarget, count: number): BlendShapeFrame {
  const all = ["POSITION", "NORMAL", "TANGENT"].map((semantic) =>
    floatsOf(target.getAttribute(semantic), `${semantic} of a morph target`, count, 3),
  );
  const indices = new Uint32Array(count)
    .map((_, vertex) => vertex)
    .filter((vertex) => all.some((each) => each && (each[vertex * 3] || each[vertex * 3 + 1] || each[vertex * 3 + 2])));
  const [positions, normals, tangents] = all.map(
    (each) =>
      each && new Float32Array(indices.length * 3).map((_, at) => each[indices[Math.floor(at / 3)] * 3 + (at % 3)]),
  );
  return { weight: 100, indices, positions: positions ?? new Float32Array(indices.length * 3), normals, tangents };
}
