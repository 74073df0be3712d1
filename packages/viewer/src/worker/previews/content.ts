import type { Environment, UnityObject } from "unity-asset-kit";
import { exportObject } from "unity-asset-kit/decode";
import { PICTURE_TYPES } from "../../shared/classes";
import { isFont } from "./fonts";
import { type ModelContent, type ModelRequest, modelOf, type NoModel, offersScene } from "./models";
import { type PictureShape, shapeOf } from "./pictures";
import { type ShownFile, shownFile } from "./shown-file";
import { type TextSample, textSample } from "./text-sample";

export type Content =
  | { kind: "image"; shape: PictureShape }
  | { kind: "text"; sample: TextSample }
  | { kind: "audio" | "video"; file: ShownFile; extension: string }
  | { kind: "font" }
  | ModelContent
  | NoModel;

export interface Previewed {
  content: Content;
  notes: string[];
  /** The object is part of a scene, which can be shown in its place. */
  offersScene: boolean;
}

/** The classes whose exported file the page can play or print. */
const EXPORTED_TYPES: readonly string[] = ["AudioClip", "VideoClip", "MovieTexture", "TextAsset", "Shader"];

export async function contentOf(env: Environment, object: UnityObject, request: ModelRequest): Promise<Previewed> {
  if (object.file.isText) {
    return { content: { kind: "text", sample: textSample(object.raw()) }, notes: [], offersScene: false };
  }
  const notes = new Set<string>();
  const note = (message: string): unknown => notes.add(message);
  const content = (await modelOf(env, object, request, note)) ?? (await readContent(object, note));
  return { content, notes: [...notes], offersScene: offersScene(object) };
}

async function readContent(object: UnityObject, note: (message: string) => void): Promise<Content> {
  if (PICTURE_TYPES.includes(object.type)) return { kind: "image", shape: shapeOf(object) };
  if (isFont(object)) return { kind: "font" };
  if (!EXPORTED_TYPES.includes(object.type)) return { kind: "none" };
  const [file] = await exportObject(object, { onWarning: ({ message }) => note(message) });
  if (!file) return { kind: "none", reason: "It is empty." };
  const { kind, data, extension } = file;
  if (kind === "text" || kind === "shader") return { kind: "text", sample: textSample(data) };
  return kind === "audio" || kind === "video" ? { kind, extension, file: shownFile(data) } : { kind: "none" };
}
