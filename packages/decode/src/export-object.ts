import {
  type ByteProducer,
  collectBytes,
  fileSetOf,
  isTextFile,
  UnityError,
  type UnityObject,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import { ASSET_CLASSES, EXPORT_OPTIONS, type ExportOptions, SCENE_CLASSES } from "./asset-classes";
import { jsonText } from "./dump/json";
import { dumpOf } from "./dump/json-dump";
import type { ExportedFile, ExportKind } from "./exported-file";
import { checkObject } from "./in-object";

/**
 * An exported file whose bytes may be produced piece by piece. The JSON of one animation can take tens of megabytes.
 */
export interface ConvertedFile extends Omit<ExportedFile, "data"> {
  data: Uint8Array | ByteProducer;
  kind: ExportKind;
}

type Converted = [kind: ExportKind, files: Omit<ConvertedFile, "kind">[]];

/**
 * Converts any object to the files that suit its class. It returns the files, and writes nothing to disk.
 *
 * | class | files |
 * |---|---|
 * | textures and Sprite | a PNG for each face, layer or slice; see {@link decodeTexture} and {@link decodeSprite} |
 * | AudioClip | Ogg, WAV or MP3; see {@link decodeAudio} |
 * | Mesh, GameObject, MeshRenderer, SkinnedMeshRenderer | GLB or OBJ. A GameObject includes everything below it |
 * | TextAsset, Font, VideoClip, MovieTexture | the file that the object stores |
 * | Shader | ShaderLab-like text for reading, and a file for each binary program |
 * | TerrainData | the heights, as 16-bit little-endian RAW |
 * | any other class, and every object of a YAML file | a JSON dump that loses nothing |
 *
 * An empty object, such as a texture without pixels, gives no file. A GameObject or renderer with nothing to draw gives
 * JSON, and so does a Font without a font file. An object without a layout gives its bytes as `.bin`, with a warning.
 * Pass `onWarning` to learn of everything that is left out or approximated, such as a model's missing texture.
 *
 * @throws `UnityError` with the code `INVALID_ARGUMENT` if an option has a wrong value, `NOT_FOUND` if a resource file,
 * a sprite's texture or a chosen clip is missing, `UNSUPPORTED` if a format has no decoder, `CORRUPT`, `TRUNCATED` or
 * `LAYOUT_MISMATCH` if the object is damaged, and `LIMIT` if it is too large.
 *
 * @example
 * const files = await exportObject(object, { onWarning: ({ message }) => console.warn(message) });
 * for (const [index, { extension, data }] of files.entries()) {
 *   await writeFile(`${object.pathId}-${index}.${extension}`, data);
 * }
 */
export async function exportObject(
  object: UnityObject<unknown>,
  options: ExportOptions = {},
): Promise<
  (ExportedFile & {
    /** The sort of content that the file has, such as `"image"`. */
    kind: ExportKind;
  })[]
> {
  warnOfUnknownOptions("exportObject", options, EXPORT_OPTIONS);
  checkObject(object);
  const files = await convertObject(object as UnityObject, options);
  return files.map((file) => ({ ...file, data: collectBytes(file.data) }));
}

/** Like `exportObject`, for a caller that can write a file piece by piece. */
export async function convertObject(object: UnityObject, options: ExportOptions): Promise<ConvertedFile[]> {
  const fetching = fileSetOf(object.file).prefetch?.([object]);
  if (fetching) await fetching;
  const [kind, files] = await convert(object, options);
  return files.map((file) => ({ ...file, kind }));
}

async function convert(object: UnityObject, options: ExportOptions): Promise<Converted> {
  const { as, imageFormat = "png", onWarning } = options;
  if (!["png", "lossless", "ktx2"].includes(imageFormat)) {
    const choices = '"png", "lossless" or "ktx2"';
    throw new UnityError("INVALID_ARGUMENT", `imageFormat must be ${choices}, not "${String(imageFormat)}"`);
  }
  if (as === "raw") return rawFile(object);
  if (as !== undefined && as !== "json") {
    throw new UnityError("INVALID_ARGUMENT", `as must be "json" or "raw", not "${String(as)}"`);
  }
  try {
    return (as || isTextFile(object.file) ? undefined : await decodeByClass(object, options)) ?? jsonFile(object);
  } catch (error) {
    // The layout that is missing may be that of another object, such as a sprite's texture.
    if (!(error instanceof UnityError) || error.code !== "NO_LAYOUT" || object.layoutSource) throw error;
    onWarning?.({ code: error.code, message: `${error.message}. The object is exported as .bin` });
    return rawFile(object);
  }
}

/** Returns `undefined` if the object should be exported as JSON. */
async function decodeByClass(object: UnityObject, options: ExportOptions): Promise<Converted | undefined> {
  const assetClass = (options.scenes && SCENE_CLASSES.get(object.type)) || ASSET_CLASSES.get(object.type);
  if (!assetClass) return undefined;
  const files = await assetClass.files(object, options);
  return files.length === 0 && assetClass.isJsonIfEmpty ? undefined : [assetClass.kind, files];
}

function jsonFile(object: UnityObject): Converted {
  const data = jsonText([dumpOf(object)], "  ");
  return ["json", [{ name: object.name, extension: "json", data }]];
}

function rawFile(object: UnityObject): Converted {
  return ["raw", [{ name: object.name, extension: "bin", data: object.raw() }]];
}
