export { Comparison, type ObjectPair } from "./comparison";
export {
  checksumOf,
  isBytes,
  RAW_FIELD,
  readComparable,
  StreamedData,
  sameContent,
  sumOfObject,
} from "./content";
export {
  type DiffAsyncOptions,
  type Difference,
  type DiffOptions,
  diff,
  diffAsync,
  type FieldDifference,
} from "./diff";
export { EditHistory, type HistoryStep } from "./edit-history";
export { type Growth, measureGrowth, type SizeChange } from "./growth";
export { type Identity, identitiesOf, stablePathOf } from "./identity";
export { type AnyPointer, asPointer, compareValues, isNullPointer, keysOfMap, pathText, type Step } from "./values";
