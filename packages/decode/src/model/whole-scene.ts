// Reads a scene as the game loads it. Inactive objects are not drawn, and a LODGroup shows its finest level.

import { type Fields, quote, type UnityObject, type WarningOptions } from "@unity-asset-kit/core";
import { inObject } from "../in-object";
import { Dependencies } from "./dependencies";
import { Hierarchy, link, TRANSFORMS } from "./hierarchy";
import { readPart } from "./model-fields";
import { isDrawn, ShapeReader } from "./read-scene";
import { addNode, finite, poseOf, type Scene, type SceneNode, subtree, type Vector } from "./scene";
import { terrainMesh } from "./terrain-mesh";

const MESH_RENDERERS: readonly string[] = ["MeshRenderer", "SkinnedMeshRenderer"];
const WRITTEN: readonly string[] = [...MESH_RENDERERS, "Terrain", "Light", "Camera"];
/** The components that draw or animate something, but are not written to a scene's model. */
const LEFT_OUT: RegExp = /Renderer$|^Animat(or|ion)$|^Projector$/;
/** For the limit on work, a node counts as this many animation samples, which take about as much memory. */
const STEPS_PER_NODE: number = 50;

/** For a RenderSettings, reads all hierarchies of its file. For a TerrainData, makes a scene with only that terrain. */
export function readWholeScene(object: UnityObject, options: WarningOptions): Scene {
  const dependencies = new Dependencies(object, options);
  const reader = new SceneReader(dependencies);
  const root = inObject(object, () =>
    object.type === "TerrainData" ? reader.readTerrain(object) : reader.read(object.file.name, object.file.objects),
  );
  return { name: root.name, nodes: subtree(root), dependencies };
}

class SceneReader {
  private readonly dependencies: Dependencies;
  private readonly hierarchy: Hierarchy;
  private readonly shapes: ShapeReader;
  private readonly trees = new Map<string, SceneNode>();
  private readonly leftOut = new Map<string, number>();

  constructor(dependencies: Dependencies) {
    this.dependencies = dependencies;
    this.hierarchy = new Hierarchy(dependencies);
    this.shapes = new ShapeReader(this.hierarchy, dependencies);
  }

  read(name: string, objects: readonly UnityObject[]): SceneNode {
    const { dependencies, hierarchy } = this;
    const root = addNode(name);
    for (const object of objects) {
      if (!TRANSFORMS.includes(object.type)) continue;
      dependencies.attempt("a hierarchy", () => {
        if (readPart(object).m_Father?.m_PathID) return;
        const top = hierarchy.nodeOf(object);
        if (top.parent) return;
        link(root, top);
        hierarchy.addDescendants(top);
      });
    }
    for (const [node, component] of this.shown(root)) {
      const { type } = component;
      if (type === "Terrain") dependencies.attempt("a terrain", () => this.addTerrain(root, node, component));
      else if (type === "Light") node.light = readPart(component);
      else if (type === "Camera") node.camera = readPart(component);
      else node.shape = dependencies.attempt("a mesh", () => this.shapes.read(node));
    }
    return this.finish(root);
  }

  readTerrain(data: UnityObject): SceneNode {
    const root = addNode(data.name);
    this.addGround(root, data, {});
    return this.finish(root);
  }

  private finish(root: SceneNode): SceneNode {
    // Dropping the Animators keeps clips out of the scene. Otherwise each character would add its own copy of every
    // clip.
    for (const node of subtree(root)) node.components = node.components.filter(({ type }) => !LEFT_OUT.test(type));
    if (this.leftOut.size > 0) {
      const counts = [...this.leftOut].map(([what, count]) => `${what} (${count})`).join(", ");
      const hint = "Export a GameObject to get its hidden meshes and its clips";
      this.dependencies.warn("UNSUPPORTED", `the scene is written without these: ${counts}. ${hint}`);
    }
    return root;
  }

  /** The components to write, at and below `top`. */
  private shown(top: SceneNode): [SceneNode, UnityObject][] {
    const nodes = subtree(top);
    const coarse = new Set(nodes.flatMap((node) => this.coarseRenderers(node)));
    const inactive = new Set<SceneNode | undefined>();
    const shown: [SceneNode, UnityObject][] = [];
    for (const node of nodes) {
      if (node.isInactive || inactive.has(node.parent)) inactive.add(node);
      for (const component of node.components) {
        const { type, key } = component;
        if (!WRITTEN.includes(type)) {
          if (LEFT_OUT.test(type)) this.omit(type);
          continue;
        }
        const value = this.dependencies.attempt(`a ${type}`, () => readPart(component));
        if (!value) continue;
        if (inactive.has(node) || !(value.m_Enabled ?? true)) this.omit(`switched-off ${type}`);
        else if (coarse.has(key)) this.omit("coarser level of detail");
        else shown.push([node, component]);
      }
    }
    return shown;
  }

  private omit(what: string): void {
    this.leftOut.set(what, (this.leftOut.get(what) ?? 0) + 1);
  }

  /** The keys of the renderers that the node's LODGroup shows only from afar. */
  private coarseRenderers({ components }: SceneNode): string[] {
    const group = components.find(({ type }) => type === "LODGroup");
    if (!group) return [];
    const levels: Fields[] = this.dependencies.attempt("a LODGroup", () => readPart(group).m_LODs) ?? [];
    const [finest = [], ...others] = levels.map(({ renderers }) =>
      (renderers as Fields[]).flatMap(({ renderer }) => group.resolve(renderer)?.key ?? []),
    );
    return others.flat().filter((key) => !finest.includes(key));
  }

  private addTerrain(root: SceneNode, owner: SceneNode, component: UnityObject): void {
    const terrain = readPart(component);
    const data = this.dependencies.follow(component, terrain.m_TerrainData, "a terrain", ["TerrainData"]);
    if (!data) return;
    // Unity neither turns nor scales a terrain, whatever its Transform says.
    const node = addNode(`${owner.name} ground`, root);
    node.translation = Array.from(this.hierarchy.worldMatrix(owner)).slice(12, 15) as Vector;
    this.addGround(node, data, terrain);
  }

  /** `switches` are the fields of the Terrain component. */
  private addGround(node: SceneNode, data: UnityObject, switches: Fields): void {
    const { dependencies } = this;
    const { m_DrawHeightmap = true, m_DrawTreesAndFoliage = true } = switches;
    const value = readPart(data);
    const details: Fields = value.m_DetailDatabase;
    const { mesh, size } = terrainMesh(data.name, value, dependencies.limits);
    if (m_DrawHeightmap && isDrawn(mesh)) {
      node.shape = { mesh: this.shapes.counted(mesh), materials: [data], blendWeights: [] };
    }
    if (!m_DrawHeightmap) this.omit("switched-off ground of a Terrain");
    if (!m_DrawTreesAndFoliage) {
      this.omit("switched-off trees and grass of a Terrain");
      return;
    }
    if (details.m_DetailPrototypes.length > 0) this.omit("grass and details of a Terrain");
    const kinds = (details.m_TreePrototypes as Fields[]).map(({ prefab }) => {
      const object = dependencies.follow(data, prefab, "a tree", ["GameObject"]);
      return object && dependencies.attempt("a tree", () => this.tree(object));
    });
    for (const { index, position, rotation = 0, widthScale, heightScale } of details.m_TreeInstances as Fields[]) {
      const kind = kinds[index];
      if (index < 0 || index >= kinds.length) {
        dependencies.warn(
          "CORRUPT",
          `a tree of ${quote(data.name)} is left out, because the terrain has no tree prototype ${index}`,
        );
      }
      if (!kind) continue;
      const place = { x: position.x * size[0], y: position.y * size[1], z: position.z * size[2] };
      const turn = { x: 0, y: Math.sin(rotation / 2), z: 0, w: Math.cos(rotation / 2) };
      const tree = Object.assign(this.copy(kind, node), poseOf(place, turn));
      tree.scale = kind.scale.map((part, axis) => finite(part * (axis === 1 ? heightScale : widthScale), 1)) as Vector;
    }
  }

  private tree(prefab: UnityObject): SceneNode {
    const known = this.trees.get(prefab.key);
    if (known) return known;
    const top = this.hierarchy.start(prefab);
    if (top.children.length === 0) this.hierarchy.addDescendants(top);
    for (const [node, { type }] of this.shown(top)) if (type === "MeshRenderer") node.shape = this.shapes.read(node);
    this.trees.set(prefab.key, top);
    return top;
  }

  /** The copies share their meshes. */
  private copy(top: SceneNode, parent: SceneNode): SceneNode {
    const copies = new Map<SceneNode | undefined, SceneNode>();
    for (const node of subtree(top)) {
      if (node !== top && !node.shape && node.children.length === 0) continue;
      const { name, translation, rotation, scale, shape } = node;
      const copy = addNode(name, copies.get(node.parent) ?? parent, { translation, rotation, scale });
      copy.shape = shape && { ...shape, bones: undefined };
      copies.set(node, copy);
    }
    this.dependencies.spend(copies.size * STEPS_PER_NODE);
    return copies.get(top) as SceneNode;
  }
}
