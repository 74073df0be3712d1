export type { ExportedFile, ExportKind, Image } from "@unity-asset-kit/decode";
export {
  type AudioOptions,
  type BlendShapeFrame,
  decodeAudio,
  decodeMesh,
  decodeSprite,
  decodeTexture,
  decodeTextureFloat,
  type ExportOptions,
  encodePng,
  exportObject,
  type FloatImage,
  type MeshData,
  type SpriteOptions,
  type TextureOptions,
  type VorbisHeaderTable,
} from "@unity-asset-kit/decode";
