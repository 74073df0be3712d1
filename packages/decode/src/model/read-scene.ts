import {
  checkLimit,
  type Fields,
  type PPtr,
  quote,
  type UnityObject,
  type WarningOptions,
} from "@unity-asset-kit/core";
import { mat4 } from "gl-matrix";
import { inObject } from "../in-object";
import { decodeMesh } from "../mesh/decode-mesh";
import type { MeshData, SubMesh } from "../mesh/mesh-data";
import { readVariableSkin } from "../mesh/variable-skin";
import { absentBuiltIn, builtInMesh } from "./built-in-meshes";
import { Dependencies } from "./dependencies";
import { Hierarchy, TRANSFORMS, topOf } from "./hierarchy";
import { readPart } from "./model-fields";
import { addNode, type Scene, type SceneNode, type Shape, subtree } from "./scene";
import { readBones, standInBone } from "./skeleton";
import { extractSubMeshes, transformMesh } from "./transform-mesh";

export function readScene(object: UnityObject, options: WarningOptions): Scene {
  const dependencies = new Dependencies(object, options);
  const root = inObject(object, () =>
    object.type === "Mesh" ? loneMesh(object, dependencies) : readTree(object, dependencies),
  );
  return { name: root.name, nodes: subtree(topOf(root)), dependencies };
}

export const isDrawn = (mesh: MeshData): boolean => mesh.subMeshes.some(({ indices }) => indices.length > 0);

/** Like `decodeMesh`, but with all the bones of each vertex instead of the strongest four. */
function readMesh(object: UnityObject, dependencies: Dependencies): MeshData {
  const mesh = decodeMesh(object);
  const words = mesh.bindPoses.length > 0 ? object.read().m_VariableBoneCountWeights?.m_Data : undefined;
  if (!words?.length) return mesh;
  const skin = dependencies.attempt(`each bone after a vertex's strongest 4 in the mesh ${quote(mesh.name)}`, () =>
    readVariableSkin(words, mesh.positions.length / 3, dependencies.limits),
  );
  return skin ? { ...mesh, skin } : mesh;
}

function loneMesh(object: UnityObject, dependencies: Dependencies): SceneNode {
  const mesh = readMesh(object, dependencies);
  const node = addNode(mesh.name);
  if (mesh.positions.length === 0) return node;
  if (!isDrawn(mesh)) {
    mesh.subMeshes = [{ topology: "points", indices: new Uint32Array(mesh.positions.length / 3).map((_, at) => at) }];
  }
  const bones = mesh.skin && mesh.bindPoses.map((bindPose, index) => standInBone(node, bindPose, index));
  node.shape = { mesh, materials: [], blendWeights: [], bones: bones?.length ? bones : undefined };
  return node;
}

function readTree(object: UnityObject, dependencies: Dependencies): SceneNode {
  const hierarchy = new Hierarchy(dependencies);
  const shapes = new ShapeReader(hierarchy, dependencies);
  const root = hierarchy.start(object);
  if (object.type !== "GameObject") {
    root.shape = shapes.read(root);
    return root;
  }
  hierarchy.addDescendants(root);
  for (const node of subtree(root)) node.shape = dependencies.attempt("a mesh", () => shapes.read(node));
  return root;
}

export class ShapeReader {
  private readonly hierarchy: Hierarchy;
  private readonly dependencies: Dependencies;
  private readonly meshes = new Map<string, MeshData>();
  private vertexCount: number = 0;

  constructor(hierarchy: Hierarchy, dependencies: Dependencies) {
    this.hierarchy = hierarchy;
    this.dependencies = dependencies;
  }

  read(node: SceneNode): Shape | undefined {
    const { hierarchy, dependencies } = this;
    const component = (name: string): UnityObject | undefined => node.components.find(({ type }) => type === name);
    const skinned = component("SkinnedMeshRenderer");
    const renderer = skinned ?? component("MeshRenderer");
    const holder = skinned ?? component("MeshFilter");
    if (!renderer || !holder) return undefined;
    const value = readPart(renderer);
    const pointer: PPtr | undefined = (skinned ? value : readPart(holder)).m_Mesh;
    const builtIn = absentBuiltIn(holder, pointer);
    const meshObject = builtIn ? undefined : dependencies.follow(holder, pointer, "a mesh", ["Mesh"]);
    const key = meshObject?.key ?? builtIn;
    if (!key) return undefined;
    const whole =
      this.meshes.get(key) ?? this.counted(meshObject ? readMesh(meshObject, dependencies) : builtInMesh(key));
    this.meshes.set(key, whole);
    const mesh = this.ownPart(node, renderer, value, whole);
    if (!mesh || !isDrawn(mesh)) return undefined;
    const pointers: PPtr[] = value.m_Materials ?? [];
    if (pointers.slice(mesh.subMeshes.length).some(({ m_PathID }) => m_PathID)) {
      dependencies.warn(
        "UNSUPPORTED",
        `${quote(node.name)} has more materials than submeshes, and the extra ones are left out`,
      );
    }
    return {
      mesh,
      materials: mesh.subMeshes.map((_, index) =>
        dependencies.follow(renderer, pointers[index], "a material", ["Material", "ProceduralMaterial"]),
      ),
      bones:
        skinned &&
        meshObject &&
        readBones({ node, renderer, bonePointers: value.m_Bones ?? [], meshObject, mesh }, hierarchy, dependencies),
      blendWeights: value.m_BlendShapeWeights ?? [],
    };
  }

  counted(mesh: MeshData): MeshData {
    this.vertexCount += mesh.positions.length / 3;
    checkLimit(this.dependencies.limits, "vertices", this.vertexCount, "the model's vertex count");
    return mesh;
  }

  /**
   * Cuts a renderer's own part out of a static batch. A batch is one mesh that many renderers share, in the space of
   * the world or of the batch's root.
   */
  private ownPart(node: SceneNode, renderer: UnityObject, value: Fields, whole: MeshData): MeshData | undefined {
    const { hierarchy, dependencies } = this;
    const { firstSubMesh = 0, subMeshCount = 0 } = value.m_StaticBatchInfo ?? {};
    const places: number[] = subMeshCount
      ? Array.from({ length: Math.min(subMeshCount, whole.subMeshes.length + 1) }, (_, index) => firstSubMesh + index)
      : Array.from(value.m_SubsetIndices ?? []);
    if (places.length === 0) return whole;
    const chosen: SubMesh[] = places.map((place) => whole.subMeshes[place]);
    if (!chosen.every(Boolean) || chosen.length > whole.subMeshes.length) {
      dependencies.warn(
        "CORRUPT",
        `the mesh of ${quote(node.name)} is left out, because its static batch has no such part`,
      );
      return undefined;
    }
    // A node that is scaled to zero has no inverse matrix, and is invisible anyway.
    const toLocal = mat4.invert(new Array(16), hierarchy.worldMatrix(node));
    if (!toLocal) return undefined;
    const batchRoot = dependencies.follow(renderer, value.m_StaticBatchRoot, "a static batch's root", TRANSFORMS);
    if (batchRoot) mat4.multiply(toLocal, toLocal, hierarchy.worldMatrix(hierarchy.nodeOf(batchRoot)));
    return transformMesh(this.counted({ ...extractSubMeshes(whole, chosen), name: node.name }), toLocal);
  }
}
