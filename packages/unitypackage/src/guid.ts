import { sha1 } from "@noble/hashes/legacy";
import { concatBytes, encodeUtf8, fromHex, toHex } from "@unity-asset-kit/core";

/** UniGet uses the same namespace, so a package keeps its GUIDs when it moves from that tool to this one. */
const NAMESPACE = "421a66d314fd41fdb9657ba5b510dab9";

/**
 * Derives the GUID that an asset gets when it has no `.meta` file. The GUID is the version-5 UUID of the asset's path
 * in the project, as in UniGet. The same path always gives the same GUID, so moving such an asset changes its GUID.
 *
 * @example
 * guidFromPath("Assets/UnityPackages"); // "c6f56356a2b35684b5f54f789b789d3e"
 */
export function guidFromPath(path: string): string {
  const hash = sha1(concatBytes([fromHex(NAMESPACE) as Uint8Array, encodeUtf8(path.replaceAll("\\", "/"))]));
  hash[6] = (hash[6] & 0x0f) | 0x50;
  hash[8] = (hash[8] & 0x3f) | 0x80;
  return toHex(hash.subarray(0, 16));
}
