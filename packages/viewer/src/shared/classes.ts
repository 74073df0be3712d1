export const PICTURE_TYPES: readonly string[] = [
  "Texture2D",
  "Sprite",
  "Cubemap",
  "CubemapArray",
  "Texture2DArray",
  "Texture3D",
];

const PICTURE_FILES = ".png,.jpg,.jpeg,.webp,.tga,.dds";

/** The classes whose content can be replaced, with what the file picker offers for each. */
export const REPLACEMENTS: ReadonlyMap<string, string> = new Map([
  ...PICTURE_TYPES.map((type) => [type, PICTURE_FILES] as const),
  ["VideoClip", ".mp4,.m4v,.mov,.webm"],
  ["Mesh", ".glb,.obj"],
  ["AudioClip", ".ogg,.wav,.mp3,.flac,.m4a"],
  ["TextAsset", ""],
  ["Font", ".ttf,.otf,.ttc"],
]);
