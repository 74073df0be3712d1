import { readValue, UNPARSED } from "@unity-asset-kit/binary";
import { locateError, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { binaryLayoutOf } from "@unity-asset-kit/environment";

/** Checks that bytes which were made without a type tree fit the target's tree, if it has one. */
export function checkFit(bytes: Uint8Array, target: UnityObject): void {
  if (target.layoutSource === undefined) return;
  const { tree, context, allowRest } = binaryLayoutOf(target);
  try {
    const value = readValue(tree, bytes, context, { allowRest });
    if (allowRest && !value[UNPARSED] && target.read()[UNPARSED]) {
      throw new UnityError("LAYOUT_MISMATCH", "it has none of the script's fields");
    }
  } catch (error) {
    throw locateError(error, `the result does not fit the layout of ${target.key} (${target.type})`);
  }
}
