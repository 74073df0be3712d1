export { loadAllLayouts } from "#further-topics";
export {
  areAllLayoutsLoaded,
  builtinClassIds,
  builtinFieldNames,
  builtinLayout,
  layoutChanges,
  layoutFromText,
  layoutVersions,
} from "./builtin";
export { isCheckedRelease, neighbouringReleases } from "./checked-releases";
export { isHashCertain } from "./hash-certainty";
export { compareVersions } from "./notation/version-range";
export { readTpk } from "./registry/tpk";
export { loadTreeRegistry, type TreeRegistry } from "./registry/tree-registry";
export { type EntryToWrite, jsonRegistryPieces } from "./registry/write-json-registry";
