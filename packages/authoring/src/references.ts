import { decodeUtf8 } from "@unity-asset-kit/core";
import type { PackageAsset } from "@unity-asset-kit/unitypackage";
import { checkGuid, isRecord, refuse, refuseValue } from "./checks";
import type { Pointer } from "./editor-fields";
import { prefabRoot, storedObjects } from "./stored-objects";

/** The `type` of a reference is 2 for a file that Unity loads as it is, and 3 for an object that an importer makes. */
const NATIVE = 2;
export const IMPORTED = 3;

/** Importers give their main object the id of its class times 100000. */
const IMPORTED_OBJECTS: readonly [extensions: RegExp, type: string, fileID: bigint][] = [
  [/\.(?:png|jpe?g|tga|psd|tiff?|bmp|gif|exr|hdr)$/i, "Texture2D", 2800000n],
  [/\.(?:wav|ogg|mp3|aiff?|flac)$/i, "AudioClip", 8300000n],
  [/\.(?:txt|json|xml|csv|bytes|html?|yaml|fnt)$/i, "TextAsset", 4900000n],
  [/\.(?:ttf|otf)$/i, "Font", 12800000n],
  [/\.shader$/i, "Shader", 4800000n],
  [/\.cs$/i, "MonoScript", 11500000n],
  [/\.unity$/i, "SceneAsset", 102900000n],
];

export function isAsset(value: unknown): value is PackageAsset {
  return isRecord(value) && typeof value.guid === "string" && typeof value.path === "string";
}

export function checkAsset(name: string, asset: PackageAsset): PackageAsset {
  if (!isAsset(asset)) refuseValue(name, "an asset, with a guid and a path", asset);
  return { ...asset, guid: checkGuid(`${name}.guid`, asset.guid) };
}

/** A reference to an asset's main object, which must be of the class `wanted` if that is given. */
export function referenceTo(name: string, given: PackageAsset, wanted?: string): Pointer {
  const asset = checkAsset(name, given);
  const [type, fileID, kind] = mainObject(name, asset);
  if (wanted && type !== wanted) refuse(name, `must be a ${wanted}, but ${asset.path} holds a ${type}`);
  return { fileID, guid: asset.guid, type: kind };
}

function mainObject(name: string, asset: PackageAsset): [type: string, fileID: bigint, kind: number] {
  const imported = IMPORTED_OBJECTS.find(([extensions]) => extensions.test(asset.path));
  if (imported) return [imported[1], imported[2], IMPORTED];
  if (/\.prefab$/i.test(asset.path)) {
    return ["GameObject", prefabRoot(name, asset).gameObjectId, IMPORTED];
  }
  const objects = storedObjects(asset);
  const stated = asset.meta && /^ +mainObjectFileID: (-?\d+)/m.exec(decodeUtf8(asset.meta))?.[1];
  const main =
    objects.find(({ pathId }) => String(pathId) === stated) ??
    objects.find(({ pathId, classId }) => pathId === BigInt(classId) * 100000n) ??
    (objects.length === 1 ? objects[0] : undefined);
  if (!main) refuse(name, `is ${asset.path}, whose main object is not known. Refer to it as { fileID, guid, type }`);
  return [main.type, main.pathId, NATIVE];
}
