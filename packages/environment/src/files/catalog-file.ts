// Tells an Addressables catalog from other files, without the code that reads one.

import { decodeUtf8, hasSignature } from "@unity-asset-kit/core";
import type { LoadedNode } from "./file-node";

export const CATALOG_NAME = /^catalog.*\.(json|bin|bundle)$|catalog\.(json|bin|bundle)$/i;
/** A tool may have put the fields in another order. The start leaves room for any byte-order mark. */
const JSON_START =
  /^.{0,2}\s*\{.*"m_(LocatorId|BuildResultHash|InternalId(s|Prefixes)|\w+DataString|\w*Provider(Data|Ids)|resourceTypes)"/s;

/** Whether it is a binary or JSON catalog, whatever its name. */
export function startsLikeCatalog(node: LoadedNode): boolean {
  if (node.kind !== "data") return false;
  const head = node.open().read(0, Math.min(256, node.size));
  // Dropping the zero bytes lets UTF-16 match too, so that the catalog's reader can report the encoding.
  return hasSignature(head, "\x42\x89\xe3\x0d") || JSON_START.test(decodeUtf8(head).replaceAll("\0", ""));
}
