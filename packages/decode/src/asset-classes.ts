// How each class is exported and imported. A class that is not listed here is exported as JSON.

import {
  type OptionNames,
  pickOptions,
  type UnityErrorCode,
  type UnityObject,
  type WarningOptions,
} from "@unity-asset-kit/core";
import type { AudioOptions } from "./audio/decode-audio";
import type { ExportedFile, ExportKind } from "./exported-file";
import { inObject } from "./in-object";
import { spineFile } from "./spine";
import type { SpriteOptions } from "./sprite/decode-sprite";
import { fontFiles, heightmapFiles, textFiles, videoFiles } from "./stored-files";
import type { TextureOptions } from "./texture/read-level";

/**
 * The options of {@link exportObject}. Each option applies only to the classes that it concerns, so you can pass the
 * same options for every object.
 *
 * `mip` and `swizzle` apply to textures, and not to sprites or the pictures of a model. A texture that lacks the
 * requested mip gives its smallest one.
 *
 * @example
 * const options = { pad: true, vorbis: "wav", unpackNormals: true } as const;
 * for (const each of env.objects) console.log(each.key, await exportObject(each, options));
 */
export interface ExportOptions extends WarningOptions, AudioOptions, SpriteOptions, Omit<TextureOptions, "layer"> {
  /**
   * Replaces the usual files. `"json"` gives a dump of the object's fields. `"raw"` gives the object's own bytes as
   * `.bin`, without the data that it keeps in a `.resS` file.
   */
  as?: "json" | "raw";
  /**
   * The file format of meshes and models. A GLB file keeps the hierarchy, skin, blend shapes and animations. An OBJ
   * file holds only the rest pose, and comes with MTL and PNG files if the model has materials.
   *
   * @defaultValue `"glb"`
   */
  modelFormat?: "glb" | "obj";
  /**
   * Adds a `.spvasm` file with the disassembly of each `.spv` file of a shader. The disassembler knows SPIR-V up to
   * 1.5. A stage that it cannot read gives a warning and no text.
   *
   * @defaultValue `false`
   */
  spirvText?: boolean;
  /**
   * Gives Spine's atlases and skeletons their original extensions, so that `hero.atlas.txt` becomes `hero.atlas`.
   * `exportAll` also puts them in one folder with their pictures.
   *
   * @defaultValue `false`
   */
  spine?: boolean;
  /**
   * The file format of textures. Sprites and the pictures of models are always 8-bit PNG files.
   *
   * - `"png"` has 8 bits a channel. A warning says when values were clamped or rounded to fit.
   * - `"lossless"` gives the same PNG if 8 bits hold the texture's values. Otherwise unsigned integers give a 16-bit
   * PNG, and floats and signed integers give an EXR file.
   * - `"ktx2"` keeps BC, ETC, EAC and ASTC blocks as they are stored, with their mips. Other textures are written as
   * with `"lossless"`, with a warning if they were compressed. KTX2 files cannot be imported again.
   *
   * @defaultValue `"png"`
   */
  imageFormat?: "png" | "lossless" | "ktx2";
  /**
   * Writes the normal maps that Unity packed, which look red or grey, as the usual blue PNG, whatever `imageFormat`
   * says. It applies to a Texture2D of 8 bits a channel whose `m_LightmapFormat` marks it as a normal map.
   *
   * @defaultValue `false`
   */
  unpackNormals?: boolean;
  /**
   * Animation clips from any loaded file to add to a model's GLB, besides those that the model refers to. Each string
   * is a clip's exact name, its key, or `"*"` for every loaded clip. If a string matches no clip, the export fails with
   * `NOT_FOUND`. The option does not apply to a Mesh by itself, or to a scene.
   */
  clip?: string | readonly string[];
  /**
   * Exports scenes as models. Each scene has one RenderSettings object, which then gives the whole scene with its
   * terrain, lights and cameras. A TerrainData gives its ground and trees instead of a height map. In `exportAll`, the
   * scenes replace the default classes.
   *
   * @defaultValue `false`
   */
  scenes?: boolean;
}

export const EXPORT_OPTIONS: OptionNames<ExportOptions> = {
  onWarning: true,
  vorbis: true,
  mp3: true,
  vorbisHeaders: true,
  pad: true,
  mip: true,
  swizzle: true,
  as: true,
  modelFormat: true,
  spirvText: true,
  spine: true,
  imageFormat: true,
  unpackNormals: true,
  clip: true,
  scenes: true,
};

/** The name of an importer. `IMPORTERS`, in the package `patch`, must have the code for each name. */
export type ImportKind = "audio" | "font" | "image" | "model" | "text" | "video";

type Exporter = (object: UnityObject, options: ExportOptions) => ExportedFile[] | Promise<ExportedFile[]>;

interface AssetClass {
  kind: ExportKind;
  files: Exporter;
  /** The importer that puts an edited file back. Without one, only the object's fields can be edited. */
  importer?: ImportKind;
  /** Whether the class is exported by default, when the user names no class. */
  isMedia?: boolean;
  /** Whether an object that gives no file is exported as JSON instead of being skipped. */
  isJsonIfEmpty?: boolean;
}

// Each decoder is loaded only when an object needs it.
const texture: Exporter = async (object, options) => (await import("./image-files")).textureFiles(object, options);
const sprite: Exporter = async (object, options) => (await import("./image-files")).spriteFiles(object, options);
const audio: Exporter = async (object, options) => {
  const { AUDIO_OPTIONS, decodeAudio } = await import("./audio/decode-audio");
  return decodeAudio(object, pickOptions<AudioOptions>(options, AUDIO_OPTIONS));
};
const model: Exporter = async (object, { modelFormat, clip, onWarning }) =>
  (await import("./model/export-model")).exportModel(object, { format: modelFormat, clip, onWarning });
const shader: Exporter = async (object, options) => {
  const { shaderFiles } = await import("./shader/export-shader");
  const { spirvFiles } = await import("./shader/spirv-files");
  const warn = (code: UnityErrorCode, message: string): void =>
    options.onWarning?.({ code, message: `${object.file.path}: ${object.type} ${object.pathId}: ${message}` });
  const files = inObject(object, () => shaderFiles(object.name, object.read(), object.file.limits, warn));
  return files.concat(await spirvFiles(object, files, options));
};
const text: Exporter = (object, { spine }) =>
  inObject(object, () => {
    const file = spine && spineFile(object);
    return file ? [file] : textFiles(object);
  });
const stored =
  (read: (object: UnityObject) => ExportedFile[]): Exporter =>
  (object) =>
    inObject(object, () => read(object));

export const ASSET_CLASSES: ReadonlyMap<string, AssetClass> = new Map<string, AssetClass>([
  ["Texture2D", { kind: "image", files: texture, importer: "image", isMedia: true }],
  ["Cubemap", { kind: "image", files: texture, importer: "image", isMedia: true }],
  ["Texture2DArray", { kind: "image", files: texture, importer: "image", isMedia: true }],
  ["CubemapArray", { kind: "image", files: texture, importer: "image", isMedia: true }],
  ["Texture3D", { kind: "image", files: texture, importer: "image", isMedia: true }],
  ["Sprite", { kind: "image", files: sprite, importer: "image", isMedia: true }],
  ["AudioClip", { kind: "audio", files: audio, importer: "audio", isMedia: true }],
  ["VideoClip", { kind: "video", files: stored(videoFiles), importer: "video", isMedia: true }],
  ["MovieTexture", { kind: "video", files: stored(videoFiles), isMedia: true }],
  ["Mesh", { kind: "model", files: model, importer: "model", isMedia: true }],
  ["GameObject", { kind: "model", files: model, isJsonIfEmpty: true }],
  ["MeshRenderer", { kind: "model", files: model, isJsonIfEmpty: true }],
  ["SkinnedMeshRenderer", { kind: "model", files: model, isJsonIfEmpty: true }],
  ["Font", { kind: "font", files: stored(fontFiles), importer: "font", isMedia: true, isJsonIfEmpty: true }],
  ["TextAsset", { kind: "text", files: text, importer: "text", isMedia: true }],
  ["Shader", { kind: "shader", files: shader }],
  ["TerrainData", { kind: "heightmap", files: stored(heightmapFiles) }],
]);

/** The classes that the option `scenes` exports in another way. */
export const SCENE_CLASSES: ReadonlyMap<string, AssetClass> = new Map<string, AssetClass>([
  ["RenderSettings", { kind: "model", files: model }],
  ["TerrainData", { kind: "model", files: model }],
]);

/** The classes that hold media, fonts and text. */
export const MEDIA_TYPES: readonly string[] = [...ASSET_CLASSES].flatMap(([type, { isMedia }]) =>
  isMedia ? type : [],
);
