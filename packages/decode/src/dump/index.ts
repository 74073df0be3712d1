// The entry point `@unity-asset-kit/decode/dump`. A bundler loads everything that an index imports, so a command that
// only prints values would otherwise start by loading every decoder.

export { fromJson, jsonText, toJson } from "./json";
export { checkDump, dumpOf } from "./json-dump";
export { textDumpPieces } from "./text-dump";
