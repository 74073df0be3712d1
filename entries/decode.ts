/**
 * Turns objects into pictures, sounds, models and dumps. {@link exportObject} chooses the right decoder for an object.
 *
 * @module unity-asset-kit/decode
 */

export type { ExportedFile, ExportKind, Image } from "@unity-asset-kit/decode";
export {
  type AssetFacts,
  type AudioOptions,
  assetFacts,
  type BlendShapeFrame,
  decodeAudio,
  decodeMesh,
  decodeSprite,
  decodeTexture,
  decodeTextureFloat,
  type ExportOptions,
  encodePng,
  enumNames,
  exportObject,
  type FloatImage,
  type MeshData,
  readTextureBlocks,
  type SpriteOptions,
  type TextureBlocks,
  type TextureOptions,
  type VorbisHeaderTable,
} from "@unity-asset-kit/decode";
