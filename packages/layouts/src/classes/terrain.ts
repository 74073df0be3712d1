export const TERRAIN = `
class TerrainData {
  ...NamedObject
  SplatDatabase m_SplatDatabase
  DetailDatabase m_DetailDatabase
  Heightmap m_Heightmap
  vector<PPtr<Shader>> m_PreloadShaders @2018.4.14..2019.1 @2019.2.17..
}

struct SplatDatabase {
  version 2 @2018.3..
  @..2018.3 { vector<SplatPrototype> m_Splats } else { vector<PPtr<TerrainLayer>> m_TerrainLayers }
  vector<PPtr<Texture2D>> m_AlphaTextures
  int m_AlphamapResolution, m_BaseMapResolution
  @5.0.1..2018.3 {
    int m_ColorSpace
    bool m_MaterialRequiresMetallic, m_MaterialRequiresSmoothness align
  }
}

struct SplatPrototype {
  PPtr<Texture2D> texture
  PPtr<Texture2D> normalMap @4.0..
  Vector2f tileSize, tileOffset
  Vector4f specularMetallic @5.0..
  float smoothness @5.0.1..
}

struct DetailDatabase {
  version 2 @5.2..; version 3 @2019.1..; version 4 @2022.2..; version 5 @6000.0..; version 4 @6000.1..
  version 5 @6000.2..
  vector<DetailPatch> m_Patches
  vector<DetailPrototype> m_DetailPrototypes
  int m_PatchCount, m_PatchSamples
  vector<Vector3f> m_RandomRotations @..2020.2
  ColorRGBA WavingGrassTint
  float m_WavingGrassStrength, m_WavingGrassAmount, m_WavingGrassSpeed
  PPtr<Shader> m_DetailBillboardShader, m_DetailMeshLitShader, m_DetailMeshGrassShader @2019.1..2021.2
  int m_DetailScatterMode @2022.2..
  vector<TreeInstance> m_TreeInstances
  vector<TreePrototype> m_TreePrototypes
  vector<PPtr<Texture2D>> m_PreloadTextureAtlasData
  PPtr<Shader> m_DefaultShaders[3] @2021.2..
}

struct DetailPatch {
  version 2 @2022.2..
  AABB bounds @..2020.2
  padded_vector<UInt8> layerIndices
  @..2022.2 { padded_vector<UInt8> numberOfObjects } else { vector<UInt8> coverage }
}

struct DetailPrototype {
  version 2
  PPtr<GameObject> prototype
  PPtr<Texture2D> prototypeTexture
  float minWidth, maxWidth, minHeight, maxHeight
  int noiseSeed @2021.2..
  float noiseSpread
  @..2020.2 { float bendFactor } else { float holeTestRadius }
  float density @2022.2..
  ColorRGBA healthyColor, dryColor
  float lightmapFactor @..2021.2
  int renderMode, usePrototypeMesh
  int useInstancing @2021.2..
  @2022.2.. {
    int useDensityScaling
    float alignToGround, positionJitter, targetCoverage
  }
}

struct TreeInstance {
  Vector3f position
  float widthScale, heightScale
  float rotation @5.0..
  Color32 color, lightmapColor
  int index
}

struct TreePrototype {
  PPtr<GameObject> prefab
  float bendFactor
  int navMeshLod @2020.2..
}

struct Heightmap {
  version 2 @5.5..; version 3 @2018.3..; version 5 @2019.3..
  vector<SInt16> m_Heights
  align @..2019.3
  @2019.3.. {
    vector<UInt8> m_Holes, m_HolesLOD
    bool m_EnableHolesTextureCompression align
  }
  vector<float> m_PrecomputedError, m_MinMaxPatchHeights
  PPtr<PhysicMaterial> m_DefaultPhysicMaterial @..5.0
  @..2019.3 { int m_Width, m_Height } else { int m_Resolution }
  float m_Thickness @5.0..2019.3
  int m_Levels
  Vector3f m_Scale
}
`;
