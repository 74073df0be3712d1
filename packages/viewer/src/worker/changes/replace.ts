import type { UnityObject, Warning } from "unity-asset-kit";
import { importBytes, importImageFile, importMesh, importSound, importVideo } from "unity-asset-kit/patch";

export async function replaceContent(
  object: UnityObject,
  bytes: Uint8Array,
  { layer, onWarning }: { layer?: number; onWarning: (warning: Warning) => void },
): Promise<void> {
  if (object.type === "TextAsset" || object.type === "Font") importBytes(object, bytes);
  else if (object.type === "Mesh") await importMesh(object, bytes, { onWarning });
  else if (object.type === "AudioClip") await importSound(object, bytes, { onWarning });
  else if (object.type === "VideoClip") importVideo(object, bytes, { onWarning });
  else await importImageFile(object, bytes, { layer, onWarning });
}
