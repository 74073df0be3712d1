export type { CodeFile } from "./clr/code-file";
export { mayBeIl2CppBinary } from "./il2cpp/binary-formats";
export type { Il2CppFiles } from "./il2cpp/il2cpp-game";
export { isIl2CppMetadata } from "./il2cpp/metadata-header";
export { ScriptLayouts, type ScriptLayoutsOptions } from "./script-layouts";
