export { crc32 } from "#crc32";
export * from "./bytes/byte-reader";
export * from "./bytes/byte-sink";
export * from "./bytes/byte-source";
export * from "./bytes/byte-writer";
export * from "./bytes/hex-and-base64";
export * from "./bytes/kernel";
export * from "./bytes/paged-source";
export * from "./bytes/pieces";
export * from "./bytes/scratch";
export { crc32Of } from "./bytes/source-crc";
export * from "./bytes/utf8";
// The names are listed because, with only `export *` here, esbuild skips this index and splits the package into a dozen
// chunks, which slows every start.
export {
  collectFault,
  locateError,
  messageOf,
  orFault,
  UnityError,
  type UnityErrorCode,
  unlessFaulty,
  type Warning,
  type WarningOptions,
} from "./errors";
export * from "./limits";
export * from "./list-map";
export * from "./model/class-ids";
export type { ClassValues } from "./model/class-values.generated";
export * from "./model/file-set";
export * from "./model/old-clip-stream";
export * from "./model/packed-rows";
export * from "./model/plain-values";
export * from "./model/platforms";
export * from "./model/reference-kind";
export { scriptNameOf } from "./model/script-name";
export * from "./model/tree-builder";
export * from "./model/type-tree";
export * from "./model/unity-object";
export * from "./model/unity-version";
export * from "./option-names";
export * from "./text/compare-text";
export * from "./text/glob";
export * from "./text/path-parts";
export * from "./text/printable";
export * from "./text/safe-path";
export * from "./text/text-file";
export * from "./text/text-pieces";
