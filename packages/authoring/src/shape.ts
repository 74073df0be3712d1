import type { Fields } from "@unity-asset-kit/core";
import { choose } from "./checks";
import { builtinExtra, type Component, defaultResource, NONE, type Pointer } from "./editor-fields";
import { ORIGIN } from "./placement";

const SOLID: Fields = { m_Material: NONE, m_IsTrigger: 0, m_Enabled: 1 };
const BOX: Component = [
  "BoxCollider",
  { ...SOLID, serializedVersion: 2, m_Size: { x: 1, y: 1, z: 1 }, m_Center: ORIGIN },
];
const SPHERE: Component = ["SphereCollider", { ...SOLID, serializedVersion: 2, m_Radius: 0.5, m_Center: ORIGIN }];
const CAPSULE: Component = [
  "CapsuleCollider",
  { ...SOLID, m_Radius: 0.5, m_Height: 2, m_Direction: 1, m_Center: ORIGIN },
];

const SHAPES: Readonly<Record<string, [mesh: bigint, collider: Component]>> = {
  cube: [10202n, BOX],
  cylinder: [10206n, CAPSULE],
  sphere: [10207n, SPHERE],
  capsule: [10208n, CAPSULE],
};

const DEFAULT_MATERIAL: Pointer = builtinExtra(10303n);

/** What the Editor's "3D Object" menu makes: a built-in mesh, its renderer and a collider. */
export function shapeComponents(name: string, shape: string, material: Pointer = DEFAULT_MATERIAL): Component[] {
  const [mesh, collider] = choose(name, shape, SHAPES);
  const renderer: Fields = {
    m_Enabled: 1,
    m_CastShadows: 1,
    m_ReceiveShadows: 1,
    m_DynamicOccludee: 1,
    m_MotionVectors: 1,
    m_LightProbeUsage: 1,
    m_ReflectionProbeUsage: 1,
    m_RayTracingMode: 2,
    m_RenderingLayerMask: 1,
    m_RendererPriority: 0,
    m_Materials: [material],
    m_StaticBatchInfo: { firstSubMesh: 0, subMeshCount: 0 },
    m_StaticBatchRoot: NONE,
    m_ProbeAnchor: NONE,
    m_LightProbeVolumeOverride: NONE,
    m_ScaleInLightmap: 1,
    m_ReceiveGI: 1,
    m_PreserveUVs: 1,
    m_IgnoreNormalsForChartDetection: 0,
    m_ImportantGI: 0,
    m_StitchLightmapSeams: 1,
    m_SelectedEditorRenderState: 3,
    m_MinimumChartSize: 4,
    m_AutoUVMaxDistance: 0.5,
    m_AutoUVMaxAngle: 89,
    m_LightmapParameters: NONE,
    m_SortingLayerID: 0,
    m_SortingLayer: 0,
    m_SortingOrder: 0,
  };
  return [["MeshFilter", { m_Mesh: defaultResource(mesh) }], ["MeshRenderer", renderer], collider];
}
