// A short summary of an asset. It is read from the object's fields, without decoding any pixels or sound.

import { asNumber, type Fields, isTextFile, PLATFORMS, type UnityObject } from "@unity-asset-kit/core";
import { enumNames } from "./enum-names";
import { checkObject, inObject } from "./in-object";
import { TEXTURE_FORMATS } from "./texture/formats";
import { graphicsFormat } from "./texture/graphics-formats";
import { readTexture, TEXTURE_TYPES } from "./texture/stored-texture";

/**
 * The main figures of an asset, as {@link assetFacts} returns them. A field is absent if it does not apply to the
 * asset's class, or if the file does not state it.
 *
 * @example
 * const { duration = 0, sampleRate, format } = assetFacts(clip);
 * console.log(`${clip.name}: ${duration.toFixed(1)} s of ${format} at ${sampleRate} Hz`);
 */
export interface AssetFacts {
  /** The width of a texture, sprite or video, in pixels. */
  width?: number;
  /** The height of a texture, sprite or video, in pixels. */
  height?: number;
  /** The number of faces, layers or slices of a texture that has more than one. */
  layers?: number;
  /** A texture's format or a sound's compression, such as `DXT5` or `Vorbis`. An unknown one is `format 99`. */
  format?: string;
  /** The number of mip levels of a texture, counting the full size. */
  mips?: number;
  /** The length of a sound, video or animation, in seconds. A legacy clip with compressed rotations has none. */
  duration?: number;
  /** The sample rate of a sound, or of a video's first audio track, in hertz. */
  sampleRate?: number;
  /** The number of channels of a sound, or of a video's first audio track. */
  channels?: number;
  /** The frames per second of a video or animation. */
  frameRate?: number;
  /** The number of vertices of a mesh. */
  vertices?: number;
  /**
   * The number of triangles of a mesh, at its finest level of detail. A quad counts as two. The count of a triangle
   * strip includes the degenerate triangles that join its pieces.
   */
  triangles?: number;
  /** The number of submeshes of a mesh. Each is drawn with its own material. */
  subMeshes?: number;
  /** The platform that an AssetBundle, PlayerSettings or BuildSettings was built for, such as `Android`. */
  platform?: string;
}

const FACTS: ReadonlyMap<string, (value: Fields, object: UnityObject) => AssetFacts> = new Map([
  ["Sprite", ({ m_Rect }: Fields): AssetFacts => ({ width: m_Rect?.width, height: m_Rect?.height })],
  ["RenderTexture", sizeFacts],
  ["CustomRenderTexture", sizeFacts],
  ["AudioClip", soundFacts],
  ["VideoClip", videoFacts],
  ["AnimationClip", animationFacts],
  ["Mesh", meshFacts],
]);

const BUILD_CLASSES: readonly string[] = ["AssetBundle", "PlayerSettings", "BuildSettings"];

/**
 * Returns the size, format, duration and other main figures of a texture, sprite, sound, video, animation or mesh. It
 * reads only the object's fields, so it is much faster than decoding. The result is empty for other classes, and for
 * the objects of YAML files.
 *
 * @throws `UnityError` if the object cannot be read, for example with the code `NO_LAYOUT` or `LAYOUT_MISMATCH`.
 *
 * @example
 * // List the textures that are 2048 pixels wide or more.
 * for (const each of env.ofType("Texture2D")) {
 *   const { width = 0, height, format } = assetFacts(each);
 *   if (width >= 2048) console.log(each.name, `${width}×${height}`, format);
 * }
 */
export function assetFacts(object: UnityObject): AssetFacts {
  checkObject(object);
  if (isTextFile(object.file)) return {};
  const facts = inObject(object, (): AssetFacts => {
    const { type, file } = object;
    if (TEXTURE_TYPES.includes(type)) return textureFacts(object);
    if (!BUILD_CLASSES.includes(type)) return FACTS.get(type)?.(object.read(), object) ?? {};
    return { platform: PLATFORMS[file.platform] ?? `BuildTarget ${file.platform}` };
  });
  // Old releases lack some of the fields, and a damaged file may hold anything in them.
  return Object.fromEntries(
    Object.entries(facts).filter(([name, fact]) =>
      name === "format" || name === "platform" ? fact !== undefined : Number.isFinite(fact),
    ),
  );
}

function sizeFacts({ m_Width: width, m_Height: height }: Fields): AssetFacts {
  return { width, height };
}

function textureFacts(object: UnityObject): AssetFacts {
  const { width, height, layers, mips, format, isGraphicsFormat } = readTexture(object);
  const known = isGraphicsFormat ? graphicsFormat(format) : TEXTURE_FORMATS.get(format);
  return { width, height, layers: layers > 1 ? layers : undefined, format: known?.name ?? `format ${format}`, mips };
}

function soundFacts(clip: Fields, object: UnityObject): AssetFacts {
  const format = clip.m_CompressionFormat;
  const names = enumNames(object, ["m_CompressionFormat"]);
  return {
    format: typeof format === "number" ? (names?.get(format) ?? `format ${format}`) : undefined,
    duration: clip.m_Length,
    sampleRate: clip.m_Frequency,
    channels: clip.m_Channels,
  };
}

function videoFacts(clip: Fields): AssetFacts {
  return {
    width: clip.Width,
    height: clip.Height,
    duration: asNumber(clip.m_FrameCount) / asNumber(clip.m_FrameRate),
    frameRate: clip.m_FrameRate,
    sampleRate: clip.m_AudioSampleRate?.[0],
    channels: clip.m_AudioChannelCount?.[0],
  };
}

const CURVE_LISTS = ["m_RotationCurves", "m_EulerCurves", "m_PositionCurves", "m_ScaleCurves", "m_FloatCurves"];

const listIn = (field: unknown): Fields[] => (Array.isArray(field) ? field : []);

function animationFacts(clip: Fields): AssetFacts {
  const frameRate = clip.m_SampleRate;
  const span = clip.m_Legacy ? undefined : clip.m_MuscleClip;
  if (span && clip.m_MuscleClipSize !== 0) {
    return { duration: asNumber(span.m_StopTime) - asNumber(span.m_StartTime), frameRate };
  }
  // The key times of compressed rotations would have to be unpacked, so such a clip gets no duration.
  if (listIn(clip.m_CompressedRotationCurves).length > 0) return { frameRate };
  const ends = CURVE_LISTS.flatMap((name) => listIn(clip[name])).map((each) =>
    asNumber(listIn(each?.curve?.m_Curve).at(-1)?.time ?? 0),
  );
  return { duration: ends.length > 0 ? ends.reduce((a, b) => Math.max(a, b)) : undefined, frameRate };
}

function meshFacts(mesh: Fields): AssetFacts {
  const subMeshes = listIn(mesh.m_SubMeshes);
  const packed = asNumber(mesh.m_CompressedMesh?.m_Vertices?.m_NumItems) / 3;
  const triangles = subMeshes.map((subMesh, place) => {
    // A submesh may hold its levels of detail one after the other, the finest first.
    const levels = listIn(mesh.m_MeshLodInfo?.m_SubMeshes?.[place]?.m_Levels);
    const count = asNumber(levels.length > 1 ? levels[0]?.m_IndexCount : subMesh?.indexCount);
    const byTopology = [Math.floor(count / 3), Math.max(count - 2, 0), Math.floor(count / 4) * 2];
    return byTopology[asNumber(subMesh?.topology ?? subMesh?.isTriStrip ?? 0)] ?? 0;
  });
  return {
    vertices: packed || (mesh.m_VertexData?.m_VertexCount ?? mesh.m_Vertices?.length),
    triangles: triangles.reduce((sum, count) => sum + count, 0),
    subMeshes: subMeshes.length,
  };
}
