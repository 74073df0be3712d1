// Tells an Addressables catalog from other files, without the code that reads one.

import { decodeUtf8, hasSignature } from "@unity-asset-kit/core";
import type { LoadedNode } from "./file-node";

export const CATALOG_NAME = /^catalog.*\.(json|bin|bundle)$|catalog\.(json|bin|bundle)$/i;
const JSON_START = /^\s*\{.*"m_(LocatorId|InternalIds|BucketDataString|InstanceProviderData|ProviderIds)"/s;

/** Whether it is a binary or JSON catalog, whatever its name. */
export function startsLikeCatalog(node: LoadedNode): boolean {
  if (node.kind !== "data") return false;
  const head = node.open().read(0, Math.min(256, node.size));
  return hasSignature(head, "\x42\x89\xe3\x0d") || JSON_START.test(decodeUtf8(head));
}
