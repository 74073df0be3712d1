import { isTextFile } from "@unity-asset-kit/core";
import type { UnityObject } from "unity-asset-kit";
import { exportObject } from "unity-asset-kit/decode";
import { PICTURE_TYPES } from "../../classes";
import { type PictureShape, shapeOf } from "./pictures";
import { type TextSample, textSample } from "./text-sample";

export type Content =
  | { kind: "image"; shape: PictureShape }
  | { kind: "text"; sample: TextSample }
  | { kind: "audio" | "video" | "font" | "model"; blob: Blob; extension: string }
  | { kind: "none"; reason?: string };

/** The classes of which `exportObject` may give something other than their fields. */
const EXPORTED_TYPES: readonly string[] = [
  "AudioClip",
  "VideoClip",
  "MovieTexture",
  "Font",
  "TextAsset",
  "Shader",
  "Mesh",
  "GameObject",
  "MeshRenderer",
  "SkinnedMeshRenderer",
];

export async function contentOf(object: UnityObject): Promise<{ content: Content; notes: string[] }> {
  const notes = new Set<string>();
  const content = await readContent(object, (message) => notes.add(message));
  return { content, notes: [...notes] };
}

async function readContent(object: UnityObject, note: (message: string) => void): Promise<Content> {
  if (isTextFile(object.file)) return { kind: "text", sample: textSample(object.raw()) };
  if (PICTURE_TYPES.includes(object.type)) return { kind: "image", shape: shapeOf(object) };
  if (!EXPORTED_TYPES.includes(object.type)) return { kind: "none" };
  const [file] = await exportObject(object, { onWarning: ({ message }) => note(message) });
  if (!file) return { kind: "none", reason: "It is empty." };
  const { kind, data, extension } = file;
  if (kind === "text" || kind === "shader") return { kind: "text", sample: textSample(data) };
  if (kind === "audio" || kind === "video" || kind === "font" || kind === "model") {
    return { kind, extension, blob: new Blob([data as BlobPart]) };
  }
  return { kind: "none", reason: object.type === "Font" ? "It holds no font file." : undefined };
}
