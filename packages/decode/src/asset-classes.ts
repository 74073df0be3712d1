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
  /** Adds the disassembly of each `.spv` file of a shader, as `.spvasm`. */
  spirvText?: boolean;
  /** Gives Spine's atlases and skeletons their own extensions. `exportAll` also puts them beside their pictures. */
  spine?: boolean;
  /**
   * `"png"`, the default, has 8 bits a channel. `"lossless"` gives a 16-bit PNG or an EXR file where 8 bits do not hold
   * the texture. `"ktx2"` gives the compressed blocks as they are, with their mips, and is `"lossless"` for other textures.
   */
  imageFormat?: "png" | "lossless" | "ktx2";
  /** Turns the normal maps that Unity packed into the usual blue pictures. */
  unpackNormals?: boolean;
  /** More animation clips to put in a model's GLB, from any loaded file. Each is a name, a key, or `"*"` for all. */
  clip?: string | readonly string[];
  /**
   * Exports a RenderSettings, of which each scene has one, as a model of its whole scene, with terrain, lights and
   * cameras, and a TerrainData as a model of its ground and trees. In `exportAll`, scenes then take the place of the default classes.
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

/** The name of an importer. The code of each is in the package `patch`, whose `IMPORTERS` must list them all. */
export type ImportKind = "audio" | "font" | "image" | "model" | "text" | "video";

type Exporter = (object: UnityObject, options: ExportOptions) => ExportedFile[] | Promise<ExportedFile[]>;

interface AssetClass {
  kind: ExportKind;
  files: Exporter;
  /** The importer that puts an edited file back. Without one, only the object's fields can be edited. */
  importer?: ImportKind;
  /** The class is exported when no class is asked for. */
  isMedia?: boolean;
  /** An object that gives no file is exported as JSON, and is not skipped. */
  isJsonIfEmpty?: boolean;
}

// Each decoder is loaded when its first object comes.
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
