import type { UnityObject, Warning } from "unity-asset-kit";
import { importBytes, importImageFile, importMesh, importSound, importVideo } from "unity-asset-kit/patch";

/** Gives the importer's warnings. */
export async function replaceContent(object: UnityObject, file: Blob, layer?: number): Promise<string[]> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const notes: string[] = [];
  const onWarning = ({ message }: Warning): unknown => notes.push(message);
  if (object.type === "TextAsset" || object.type === "Font") importBytes(object, bytes);
  else if (object.type === "Mesh") await importMesh(object, bytes, { onWarning });
  else if (object.type === "AudioClip") await importSound(object, bytes, { onWarning });
  else if (object.type === "VideoClip") importVideo(object, bytes, { onWarning });
  else await importImageFile(object, bytes, { layer, onWarning });
  return notes;
}
