export const TILEMAPS = `
class Grid @2017.2.. {
  ...Behaviour
  Vector3f m_CellSize, m_CellGap
  int m_CellLayout, m_CellSwizzle
}

class Tilemap @2017.2.. {
  ...Behaviour
  map<int3_storage, Tile> m_Tiles
  map<int3_storage, TileAnimationData> m_AnimatedTiles
  TileTable<PPtr<Object>> m_TileAssetArray
  TileTable<PPtr<Sprite>> m_TileSpriteArray
  TileTable<Matrix4x4f> m_TileMatrixArray
  TileTable<ColorRGBA> m_TileColorArray
  TileTable<PPtr<GameObject>> m_TileObjectToInstantiateArray @2019.3..
  float m_AnimationFrameRate
  ColorRGBA m_Color
  int3_storage m_Origin, m_Size
  Vector3f m_TileAnchor
  int m_TileOrientation align
  Matrix4x4f m_TileOrientationMatrix
}

// Tiles share their values, and hold indices into these tables.
type TileTable<T> = vector<TilemapRefCountedData<T>>

struct TilemapRefCountedData<T> {
  version 2 @6000.4..
  @..6000.4 { UInt32 m_RefCount } else { int m_RefCount }
  T m_Data
}

struct Tile {
  version 2 @2019.3..
  UInt32 m_TileIndex, m_TileSpriteIndex
  @..2019.3 {
    UInt32 m_TileMatrixIndex, m_TileColorIndex
    PPtr<GameObject> m_ObjectToInstantiate
    int m_TileFlags, m_ColliderType
  } else {
    UInt16 m_TileMatrixIndex, m_TileColorIndex, m_TileObjectToInstantiateIndex
    @2019.4.24..2020.1 @2020.1.8.. { UInt16 dummyAlignment } else { align }
    UInt32 m_AllTileFlags
  }
}

struct TileAnimationData {
  version 2 @2022.2..
  vector<PPtr<Sprite>> m_AnimatedSprites
  float m_AnimationSpeed, m_AnimationTimeOffset
  @..2022.2 { bool m_IsLooping } else { UInt32 m_Flags }
  align
}

class TilemapRenderer @2017.2.. {
  version 2 @6000.3..
  ...Renderer
  int3_storage m_ChunkSize
  Vector3f m_ChunkCullingBounds @2017.4.33..
  UInt32 m_MaxChunkCount, m_MaxFrameAge
  int m_SortOrder
  int m_Mode @2018.3..
  int m_DetectChunkCullingBounds @2018.1..
  int m_MaskInteraction @..6000.3
  align
}
`;
