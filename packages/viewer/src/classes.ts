export const PICTURE_TYPES: readonly string[] = [
  "Texture2D",
  "Sprite",
  "Cubemap",
  "CubemapArray",
  "Texture2DArray",
  "Texture3D",
];

/** The classes whose content can be replaced, with what the file picker offers for each. */
export const REPLACEMENTS: ReadonlyMap<string, string> = new Map([
  ["Texture2D", ".png"],
  ["Sprite", ".png"],
  ["Mesh", ".glb,.obj"],
  ["TextAsset", ""],
  ["Font", ".ttf,.otf,.ttc"],
]);
