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

/** An exported file whose bytes may still have to be made. The JSON of one animation can take tens of megabytes. */
export interface ConvertedFile extends Omit<ExportedFile, "data"> {
  data: Uint8Array | ByteProducer;
  kind: ExportKind;
}

type Converted = [kind: ExportKind, files: Omit<ConvertedFile, "kind">[]];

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
  warnOfUnknownOptions("exportObject", options, EXPORT_OPTIONS);
  checkObject(object);
  const files = await convertObject(object as UnityObject, options);
  return files.map((file) => ({ ...file, data: collectBytes(file.data) }));
}

/** What `exportObject` does, for a caller that can write a file part by part. */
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
    onWarning?.({ code: error.code, message: `${error.message}; it is exported as .bin` });
    return rawFile(object);
  }
}

/** Gives `undefined` where JSON is the best form. */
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
