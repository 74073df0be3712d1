import type { Fields } from "@unity-asset-kit/core";
import { builtinExtra, type Component, NONE, type Pointer } from "./editor-fields";

/** The Terrain that draws a TerrainData, and its collider. */
export function terrainComponents(data: Pointer): Component[] {
  const terrain: Fields = {
    m_Enabled: 1,
    serializedVersion: 6,
    m_TerrainData: data,
    m_TreeDistance: 2000,
    m_TreeBillboardDistance: 50,
    m_TreeCrossFadeLength: 5,
    m_TreeMaximumFullLODCount: 50,
    m_DetailObjectDistance: 80,
    m_DetailObjectDensity: 1,
    m_HeightmapPixelError: 5,
    m_SplatMapDistance: 1000,
    m_HeightmapMaximumLOD: 0,
    m_ShadowCastingMode: 2,
    m_DrawHeightmap: 1,
    m_DrawInstanced: 0,
    m_DrawTreesAndFoliage: 1,
    m_ReflectionProbeUsage: 1,
    m_MaterialTemplate: builtinExtra(10652n),
    m_BakeLightProbesForTrees: 1,
    m_PreserveTreePrototypeLayers: 0,
    m_DeringLightProbesForTrees: 1,
    m_ScaleInLightmap: 0.0512,
    m_LightmapParameters: builtinExtra(15203n),
    m_GroupingID: 0,
    m_RenderingLayerMask: 1,
    m_AllowAutoConnect: 0,
  };
  return [
    ["Terrain", terrain],
    ["TerrainCollider", { m_Material: NONE, m_Enabled: 1, m_TerrainData: data, m_EnableTreeColliders: 1 }],
  ];
}
