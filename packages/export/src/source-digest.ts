// Tells whether an object is still what it was when it was exported, without converting it again.

import {
  crc32,
  encodeUtf8,
  fileSetOf,
  isTextFile,
  type UnityFile,
  type UnityObject,
  unlessFaulty,
} from "@unity-asset-kit/core";
import { type ExportKind, openPayload, placeSprite } from "@unity-asset-kit/decode";
import { streamOf } from "@unity-asset-kit/environment";
import { sha256Of } from "#platform";
import { checksumOf } from "./checksum";

const STREAMED_KINDS: readonly (ExportKind | undefined)[] = ["image", "audio", "video", "model"];

/** Caches the checksums of textures and files that many objects share. Any edit clears the cache. */
class SharedSums extends Map<UnityObject | UnityFile, string> {
  outlives(): boolean {
    return false;
  }
}

/**
 * Covers the object, its streamed data, a sprite's textures, and the file that a hierarchy is in. `kind` is that of the
 * object's files. The digest is `undefined` if some of this cannot be read.
 */
export function sourceDigest(object: UnityObject, kind: ExportKind | undefined): string | undefined {
  return unlessFaulty(() => sha256Of(encodeUtf8(sumsOf(object, kind).join(" "))).slice(0, 16));
}

function sumsOf(object: UnityObject, kind: ExportKind | undefined): (number | string)[] {
  const { file, type } = object;
  if (!STREAMED_KINDS.includes(kind) || isTextFile(file)) return [sumOfBytes(object)];
  const known = fileSetOf(file).derived(SharedSums);
  const shared = (key: UnityObject | UnityFile, sum: () => string): string => {
    if (!known.has(key)) known.set(key, sum());
    return known.get(key) as string;
  };
  if (type === "Sprite") {
    const { texture, alphaTexture, box } = placeSprite(object);
    const textures = alphaTexture ? [texture, alphaTexture] : [texture];
    return [sumOfBytes(object), JSON.stringify(box), ...textures.map((each) => shared(each, () => withStream(each)))];
  }
  if (kind !== "model" || type === "Mesh") return [shared(object, () => withStream(object))];
  return [shared(file, () => String(file.objects.reduce((sum, each) => crc32(each.raw(), sum), 0)))];
}

function sumOfBytes(object: UnityObject): number {
  return object.source ? checksumOf(object.source()) : crc32(object.raw());
}

function withStream(object: UnityObject): string {
  const stream = streamOf(object.readDeferringBulk?.() ?? object.read());
  const payload = openPayload(object, undefined, stream && { ...stream, size: stream.length });
  return `${sumOfBytes(object)} ${checksumOf(payload)}`;
}
