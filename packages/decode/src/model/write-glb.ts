import { type Accessor, Document, Logger, type Mesh, type Node, type Skin, WebIO } from "@gltf-transform/core";
import type { MeshData } from "../mesh/mesh-data";
import { readAnimations } from "./animations";
import { addAccessor, MIRROR_MATRIX, MIRROR_QUATERNION, MIRROR_VECTOR, mirror } from "./glb-accessors";
import { Geometry } from "./glb-geometry";
import { addLightsAndCameras, PunctualLights } from "./glb-lights-and-cameras";
import { GlbMaterials } from "./glb-materials";
import { Materials } from "./materials";
import type { Bone, Quaternion, Scene, SceneNode, Shape, Vector } from "./scene";
import { morphWeights } from "./scene";

type Nodes = (node: SceneNode) => Node;

/** Each submesh lists every morph target. For the limit on work, each entry counts as this many animation samples. */
const STEPS_PER_TARGET: number = 50;
const SIGNS = { translation: MIRROR_VECTOR, rotation: MIRROR_QUATERNION, scale: [1], weights: [1] };
const TYPES = { translation: "VEC3", rotation: "VEC4", scale: "VEC3", weights: "SCALAR" } as const;

export function writeGlb(scene: Scene): Promise<Uint8Array> {
  const silent = new Logger(Logger.Verbosity.SILENT);
  const document = new Document().setLogger(silent);
  document.createBuffer();
  document.getRoot().getAsset().generator = "unity-asset-kit";
  const top = document.createScene(scene.name);
  document.getRoot().setDefaultScene(top);
  const made = new Map<SceneNode, Node>();
  const nodes: Nodes = (node) => made.get(node) as Node;
  for (const node of scene.nodes) {
    const written = document
      .createNode(node.name)
      .setTranslation([...mirror(node.translation, MIRROR_VECTOR)] as Vector)
      .setRotation([...mirror(node.rotation, MIRROR_QUATERNION)] as Quaternion)
      .setScale(node.scale);
    made.set(node, written);
    (node.parent ? nodes(node.parent) : top).addChild(written);
  }
  addShapes(document, scene, nodes);
  addLightsAndCameras(document, scene, nodes);
  addAnimations(document, scene, nodes);
  // glTF forbids an empty buffer, which a scene of only lights and cameras would have.
  if (document.getRoot().listAccessors().length === 0) document.getRoot().listBuffers()[0].dispose();
  // WebIO works in Node and in browsers, and uses the network only for reading.
  return new WebIO().setLogger(silent).registerExtensions([PunctualLights]).writeBinary(document);
}

function addShapes(document: Document, scene: Scene, nodes: Nodes): void {
  const surfaces = new Materials(scene.dependencies, ["color", "normal", "emission", "occlusion", "metal"]);
  const materials = new GlbMaterials(document);
  const shared = new Map<MeshData, { geometry: Geometry; variants: Map<string, Mesh> }>();
  const meshOf = (shape: Shape): Mesh => {
    const { mesh, bones } = shape;
    const { geometry, variants } = shared.get(mesh) ?? {
      geometry: new Geometry(document, mesh, scene.dependencies),
      variants: new Map<string, Mesh>(),
    };
    shared.set(mesh, { geometry, variants });
    const weights = morphWeights(mesh, (index) => shape.blendWeights[index]);
    const key = JSON.stringify([!bones, shape.materials.map((material) => material?.key), weights]);
    const known = variants.get(key);
    if (known) return known;
    const written = document.createMesh(mesh.name).setWeights(weights);
    variants.set(key, written);
    for (const [place, { indices }] of mesh.subMeshes.entries()) {
      if (indices.length === 0) continue;
      scene.dependencies.spend(weights.length * STEPS_PER_TARGET);
      const surface = surfaces.surfaceOf(shape.materials[place]);
      // Editors join the submeshes that share a material, and an import needs their numbers.
      const material = materials.of(surface, mesh.subMeshes.length > 1 ? `submesh_${place}` : "default");
      written.addPrimitive(geometry.primitive(place, bones !== undefined, surface, material));
    }
    return written;
  };
  for (const node of scene.nodes) {
    if (node.shape) nodes(node).setMesh(meshOf(node.shape));
    if (node.shape?.bones) nodes(node).setSkin(addSkin(document, node.shape.bones, nodes).setName(node.name));
  }
}

function addSkin(document: Document, bones: readonly Bone[], nodes: Nodes): Skin {
  const skin = document.createSkin();
  const matrices = new Float32Array(bones.length * 16);
  for (const [index, { node, bindPose }] of bones.entries()) {
    skin.addJoint(nodes(node));
    // The last row must be exactly 0, 0, 0, 1, but in a compressed mesh it is only close to that.
    matrices.set(mirror(bindPose, MIRROR_MATRIX).fill(1, 15), index * 16);
  }
  return skin.setInverseBindMatrices(addAccessor(document, "MAT4", matrices));
}

function addAnimations(document: Document, scene: Scene, nodes: Nodes): void {
  const timelines = new Map<string, Accessor>();
  for (const { clip, tracks } of readAnimations(scene)) {
    // Many clips share a name, such as "Take 001".
    const animation = document.createAnimation(clip.name).setExtras({ key: clip.key });
    for (const { node, property, times, values } of tracks) {
      const key = times.join();
      const input = timelines.get(key) ?? addAccessor(document, "SCALAR", new Float32Array(times));
      timelines.set(key, input);
      const output = addAccessor(document, TYPES[property], mirror(values.flat(), SIGNS[property]));
      const sampler = document.createAnimationSampler().setInput(input).setOutput(output).setInterpolation("LINEAR");
      const channel = document
        .createAnimationChannel()
        .setSampler(sampler)
        .setTargetNode(nodes(node))
        .setTargetPath(property);
      animation.addSampler(sampler).addChannel(channel);
    }
  }
}
