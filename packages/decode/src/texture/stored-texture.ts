import { type ByteSource, type Fields, UnityError, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import { checkFields, type FieldKind, INTEGER, NUMBERS, struct } from "../field-kinds";
import { openPayload, STREAMING_INFO } from "../payload";

export const TEXTURE_TYPES: readonly string[] = ["Texture2D", "Cubemap", "Texture2DArray", "CubemapArray", "Texture3D"];

export const TEXTURE_FIELDS: FieldKind = struct({
  "m_PlatformBlob?": NUMBERS,
  "m_Width, m_Height?, m_Depth?, m_CubemapCount?, m_MipCount?, m_TextureFormat?, m_Format?": INTEGER,
  "m_StreamData?": STREAMING_INFO,
});

/** What the five texture classes have in common. */
export interface StoredTexture {
  file: UnityFile;
  width: number;
  height: number;
  /** Faces, layers, or the slices of the first level. */
  layers: number;
  mips: number;
  /** A volume stores all slices of a level together; the others store all levels of a layer together. */
  isVolume: boolean;
  /**
   * A cube's faces are stored top row first, as graphics cards define them. Other textures are stored bottom row first.
   */
  isCube: boolean;
  format: number;
  /** Whether `format` is a GraphicsFormat, not a TextureFormat. */
  isGraphicsFormat: boolean;
  platformBlob: Uint8Array | undefined;
  /** Its `m_LightmapFormat`, which tells lightmaps and normal maps from plain pictures. */
  usage: number | undefined;
  /** Its `m_ColorSpace`: 0 for linear values, and 1 for sRGB. */
  colorSpace: number | undefined;
  /** Font atlases and other textures that the game fills as it runs have no pixels. */
  isEmpty: boolean;
  open(): ByteSource;
}

export function readTexture(object: UnityObject<unknown>): StoredTexture {
  const { type, file } = object;
  if (!TEXTURE_TYPES.includes(type)) {
    throw new UnityError(
      "INVALID_ARGUMENT",
      `the object is not a texture with pixels. The classes with pixels are ${TEXTURE_TYPES.join(", ")}`,
    );
  }
  const value = checkFields(object.readDeferringBulk?.() ?? object.read(), TEXTURE_FIELDS, object);
  const { m_Width: width, m_Height: height = width, m_StreamData: stream, "image data": inline } = value;
  const isEmpty = width === 0 || height === 0 || !(inline?.length || (stream?.path && stream.size));
  const layers = layerCount(type, value);
  if (![width, height, layers].every((size) => Number.isInteger(size) && size >= 0)) {
    throw new UnityError("CORRUPT", `its size is ${width}×${height} with ${layers} layers`);
  }
  const isDeferred = typeof inline?.read === "function";
  if (inline !== undefined && !isDeferred && !(inline instanceof Uint8Array))
    throw new UnityError("CORRUPT", 'its field "image data" is not an array of bytes');
  const isVolume = type === "Texture3D";
  const fullChain = 32 - Math.clz32(Math.max(width, height, isVolume ? layers : 1));
  const fields = Object.keys(value);
  return {
    file,
    width,
    height,
    layers: Math.max(1, layers),
    mips: Math.max(1, Math.min(fullChain, value.m_MipCount ?? (value.m_MipMap ? fullChain : 1))),
    isVolume,
    isCube: type.startsWith("Cubemap"),
    format: value.m_TextureFormat ?? value.m_Format,
    // Unity 2019.1 changed the meaning of `m_Format` and moved it before the size. The order of the fields shows this
    // even if the file's version is stripped.
    isGraphicsFormat: "m_Format" in value && fields.indexOf("m_Format") < fields.indexOf("m_Width"),
    platformBlob: value.m_PlatformBlob && Uint8Array.from(value.m_PlatformBlob),
    usage: value.m_LightmapFormat,
    colorSpace: value.m_ColorSpace,
    isEmpty,
    open: () => (isDeferred && inline.length > 0 ? inline : openPayload(object, inline, stream)),
  };
}

function layerCount(type: string, value: Fields): number {
  if (type === "Cubemap") return 6;
  return type === "CubemapArray" ? value.m_CubemapCount * 6 : (value.m_Depth ?? 1);
}

const FACES = ["+x", "-x", "+y", "-y", "+z", "-z"];

/** What follows the name of a texture in the file name of one of its faces, layers or slices. */
export function layerSuffix(type: string, layer: number): string {
  if (type === "Texture2D") return "";
  if (type === "Cubemap") return `_${FACES[layer]}`;
  return type === "CubemapArray" ? `_${Math.floor(layer / 6)}_${FACES[layer % 6]}` : `_${layer}`;
}

/** By `BuildTarget`: the consoles whose tiling is not known. */
const CONSOLES: ReadonlyMap<number, string> = new Map([
  [31, "PS4"],
  [35, "3DS"],
  [44, "PS5"],
]);

/** A warning that this platform's textures may come out scrambled, or `undefined` if their order is known. */
export function tilingDoubt(platform: number): string | undefined {
  const name = CONSOLES.get(platform);
  return name && `${name} textures may be tiled in a way that is not undone, so the picture may be scrambled`;
}
