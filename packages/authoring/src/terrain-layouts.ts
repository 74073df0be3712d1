// The Editor's layouts have fields that builds leave out. Their nodes also need the right version numbers, because the
// Editor uses those to convert old data.

import { aligned, MetaFlag, type TypeTreeNode } from "@unity-asset-kit/core";
import { layoutFromText } from "@unity-asset-kit/layouts";

/** The first release with terrain layers. Later Editors upgrade its files. */
export const TERRAIN_VERSION = "2018.3.0f2";

const NAMED_OBJECT = `
  unsigned int m_ObjectHideFlags
  PPtr<EditorExtension> m_CorrespondingSourceObject
  PPtr<PrefabInstance> m_PrefabInstance
  PPtr<Prefab> m_PrefabAsset
  string m_Name`;

const LAYOUTS = {
  TerrainData: `class TerrainData {${NAMED_OBJECT}
  SplatDatabase m_SplatDatabase
  DetailDatabase m_DetailDatabase
  Heightmap m_Heightmap
}`,
  Texture2D: `class Texture2D {${NAMED_OBJECT}
  Hash128 m_ImageContentsHash
  int m_ForcedFallbackFormat
  bool m_DownscaleFallback align
  int m_Width, m_Height, m_CompleteImageSize, m_TextureFormat, m_MipCount
  bool m_IsReadable, m_StreamingMipmaps align
  int m_StreamingMipmapsPriority
  bool m_AlphaIsTransparency align
  int m_ImageCount, m_TextureDimension
  GLTextureSettings m_TextureSettings
  int m_LightmapFormat, m_ColorSpace
  TypelessData "image data" align
  StreamingInfo m_StreamData
}`,
} as const;

const NODE_VERSIONS: ReadonlyMap<string, number> = new Map([
  ["Texture2D", 2],
  ["GLTextureSettings", 2],
  ["SplatDatabase", 2],
  ["DetailDatabase", 2],
  ["DetailPrototype", 2],
  ["Heightmap", 3],
]);

export function editorLayout(type: keyof typeof LAYOUTS): TypeTreeNode {
  return asEditorWrites(layoutFromText(LAYOUTS[type], TERRAIN_VERSION));
}

function asEditorWrites(node: TypeTreeNode): TypeTreeNode {
  const isPackedColor = node.type === "ColorRGBA" && node.byteSize === 4;
  const version = isPackedColor ? 2 : (NODE_VERSIONS.get(node.type) ?? 1);
  const children = node.children.map(asEditorWrites);
  if (children[0]?.type !== "Array") return { ...node, version, children };
  // The array within a vector carries the alignment; for the heights, the vector does as well.
  const metaFlags = MetaFlag.descendantAligns | (node.name === "m_Heights" ? MetaFlag.align : 0);
  return { ...node, metaFlags, children: [aligned(children[0])] };
}
