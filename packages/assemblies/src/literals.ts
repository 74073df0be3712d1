// An entry of its own, so that string tables do not load the code that makes script layouts.

export type { Literals } from "./clr/literals";
export { readDllLiterals } from "./dotnet/dll-literals";
export { readMetadataLiterals } from "./il2cpp/metadata-literals";
