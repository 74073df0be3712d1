import { UnityError } from "@unity-asset-kit/core";

/** The first SerializedFile format with each feature. */
export const Since = {
  externalAssetPath: 6,
  unityVersion: 7,
  bigIdSwitch: 7,
  platform: 8,
  metadataFirst: 9,
  scripts: 11,
  typeHashes: 13,
  widePathIds: 14,
  strippedFlag: 15,
  typeIndexes: 16,
  scriptIndexInType: 17,
  nodeReferenceHash: 19,
  referenceTypes: 20,
  typeDependencies: 21,
  largeFiles: 22,
  treeHashes: 23,
  sharedSubtrees: 26,
} as const;

export const MONO_BEHAVIOUR = 114;
export const HASH_SIZE = 16;

export function checkFormat(format: number): void {
  // Only alphas of 6000.7 wrote 24 and 25.
  if (Number.isInteger(format) && ((format >= 5 && format <= 23) || format === 26)) return;
  const verdict = format > 26 ? "is newer than this library" : "is not supported";
  throw new UnityError("UNSUPPORTED", `SerializedFile format ${format} ${verdict}. Formats 5 to 23 and 26 are known`);
}

/** Format 11 went back to the recursive form. */
export function hasFlatTrees(format: number): boolean {
  return format === 10 || format >= 12;
}

/** `storedId` is the class id, or a script's negative type id. */
export function hasScriptId(format: number, storedId: number, scriptIndex: number): boolean {
  if (storedId < 0) return true;
  if (format >= Since.typeIndexes && storedId === MONO_BEHAVIOUR) return true;
  return format >= Since.scriptIndexInType && scriptIndex >= 0;
}
