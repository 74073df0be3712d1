import {
  concatBytes,
  type ExportKind,
  encodeUtf8,
  isTextFile,
  UnityError,
  type UnityObject,
  type WarningOptions,
} from "@unity-asset-kit/core";
import type { AudioOptions } from "./audio/decode-audio";
import { jsonPieces } from "./dump/json";
import { dumpOf } from "./dump/json-dump";
import type { ExportedFile } from "./exported-file";
import { checkObject, inObject } from "./in-object";
import type { SpriteOptions } from "./sprite/decode-sprite";
import { fontFiles, heightmapFiles, textFiles, videoFiles } from "./stored-files";
import type { TextureOptions } from "./texture/read-level";
import { TEXTURE_TYPES } from "./texture/stored-texture";

/**
 * The options of the decoders. Each applies only to its own classes, so one set serves for any object.
 *
 * @example
 * await exportObject(object, { pad: true, vorbis: "wav" });
 */
export interface ExportOptions extends WarningOptions, AudioOptions, SpriteOptions, Omit<TextureOptions, "layer"> {
  /** In place of the usual files: the object's fields as JSON, or its own bytes. */
  as?: "json" | "raw";
  /** For meshes and models. The default is `"glb"`. */
  modelFormat?: "glb" | "obj";
}

/** The classes that hold media, fonts and text. */
export const MEDIA_TYPES: readonly string[] = [
  ...TEXTURE_TYPES,
  "Sprite",
  "AudioClip",
  "VideoClip",
  "MovieTexture",
  "Mesh",
  "Font",
  "TextAsset",
];

type Converted = [kind: ExportKind, files: ExportedFile[]];

/**
 * The usual files for any object: PNG, audio, GLB, its stored text, font or video, and otherwise JSON that loses
 * nothing. An object without a layout gives its bytes, and an empty one, such as a texture with no pixels, no file.
 *
 * @example
 * for (const { name, extension, data } of await exportObject(object)) console.log(name, extension, data.length);
 */
export async function exportObject(
  object: UnityObject<unknown>,
  options: ExportOptions = {},
): Promise<(ExportedFile & { kind: ExportKind })[]> {
  checkObject(object);
  const [kind, files] = await convert(object as UnityObject, options);
  return files.map((file) => ({ ...file, kind }));
}

async function convert(object: UnityObject, options: ExportOptions): Promise<Converted> {
  const { as, onWarning } = options;
  if (as === "raw") return rawFile(object);
  if (as !== undefined && as !== "json") {
    throw new UnityError("INVALID_ARGUMENT", `as must be "json" or "raw", not "${String(as)}"`);
  }
  try {
    return (as || isTextFile(object.file) ? undefined : await decodeByClass(object, options)) ?? jsonFile(object);
  } catch (error) {
    // The layout that is missing may be that of another object, such as a sprite's texture.
    if (!(error instanceof UnityError) || error.code !== "NO_LAYOUT" || object.layoutSource) throw error;
    onWarning?.({ code: error.code, message: `${error.message}; it is exported as .bin` });
    return rawFile(object);
  }
}

/** `undefined` where JSON is the best form. Each decoder is loaded when its first object comes. */
async function decodeByClass(object: UnityObject, options: ExportOptions): Promise<Converted | undefined> {
  const stored = (read: (object: UnityObject) => ExportedFile[]): ExportedFile[] =>
    inObject(object, () => read(object));
  if (TEXTURE_TYPES.includes(object.type)) {
    return ["image", (await import("./image-files")).textureFiles(object, options)];
  }
  switch (object.type) {
    case "Sprite":
      return ["image", (await import("./image-files")).spriteFiles(object, options)];
    case "AudioClip":
      return ["audio", await (await import("./audio/decode-audio")).decodeAudio(object, options)];
    case "Mesh":
    case "GameObject":
    case "MeshRenderer":
    case "SkinnedMeshRenderer": {
      const { exportModel } = await import("./model/export-model");
      const files = await exportModel(object, { format: options.modelFormat, onWarning: options.onWarning });
      return files.length > 0 || object.type === "Mesh" ? ["model", files] : undefined;
    }
    case "Shader": {
      const { shaderFiles } = await import("./shader/export-shader");
      return ["shader", stored(() => shaderFiles(object.name, object.read(), object.file.limits))];
    }
    case "Font": {
      const files = stored(fontFiles);
      return files.length > 0 ? ["font", files] : undefined;
    }
    case "TextAsset":
      return ["text", stored(textFiles)];
    case "VideoClip":
    case "MovieTexture":
      return ["video", stored(videoFiles)];
    case "TerrainData":
      return ["heightmap", stored(heightmapFiles)];
    default:
      return undefined;
  }
}

function jsonFile(object: UnityObject): Converted {
  const data = concatBytes([...jsonPieces(dumpOf(object), "  "), "\n"].map(encodeUtf8));
  return ["json", [{ name: object.name, extension: "json", data }]];
}

function rawFile(object: UnityObject): Converted {
  return ["raw", [{ name: object.name, extension: "bin", data: object.raw() }]];
}
