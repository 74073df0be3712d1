import type { UnityObject } from "unity-asset-kit";
import { importBytes, importImage, importMesh } from "unity-asset-kit/patch";

/** Gives the importer's warnings. */
export async function replaceContent(object: UnityObject, file: Blob): Promise<string[]> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const notes: string[] = [];
  if (object.type === "TextAsset" || object.type === "Font") importBytes(object, bytes);
  else if (object.type === "Mesh") await importMesh(object, bytes, { onWarning: ({ message }) => notes.push(message) });
  else importImage(object, bytes, { onWarning: ({ message }) => notes.push(message) });
  return notes;
}
