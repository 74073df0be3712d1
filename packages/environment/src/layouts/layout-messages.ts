import { type ManagedType, UnityError } from "@unity-asset-kit/core";
import { areAllLayoutsLoaded } from "@unity-asset-kit/layouts";
import type { BinaryObjectView } from "../files/loaded-file";
import type { FileLayouts } from "./file-layouts";
import type { Layout } from "./layout";

const GET_A_TPK =
  "Give a .tpk as typeTrees (--type-trees), such as classdata.tpk from https://github.com/nesrak1/UABEA " +
  "or a newer one from https://github.com/AssetRipper/Tpk";
const GET_OTHER_TREES =
  "The given .tpk does not help here, so load a bundle or a development build of this game that has type trees";
const GIVE_VERSION = "give the true one as unityVersion (--unity-version)";
const GIVE_ASSEMBLIES =
  "Give the game's code as assemblies (--assemblies): its Managed folder, or for an IL2CPP game its " +
  "global-metadata.dat and its binary";
const GIVE_BINARY =
  "The game's IL2CPP metadata was found, but not its binary (GameAssembly, libil2cpp.so, UnityFramework or the " +
  ".wasm file). Put the binary back in its place, or give it as assemblies (--assemblies)";

/** Only a browser can lack some of the built-in layouts. */
export function unloadedLayoutsError(type: string): UnityError | undefined {
  if (areAllLayoutsLoaded()) return undefined;
  const advice = "Call `await loadAllLayouts()` before loading the files";
  return new UnityError("NO_LAYOUT", `${type} is not among the built-in layouts that are loaded so far. ${advice}`);
}

function adviceOnTrees({ sources }: FileLayouts): string {
  // Only a .tpk lists releases.
  return sources.registries.some(({ versions }) => versions.length > 0) ? GET_OTHER_TREES : GET_A_TPK;
}

export function noLayoutError(layouts: FileLayouts, { file, type }: BinaryObjectView): UnityError {
  const { unityVersion, isEditorFile, tables } = file;
  const lack = tables.hasTypeTrees ? "its type tree is not in this or any loaded file" : "the file has no type trees";
  const kind = isEditorFile ? `${type} as the editor writes it` : type;
  const advice = adviceOnTrees(layouts);
  const nor = layouts.sources.registries.length > 0 ? ", nor one in the registries" : "";
  const cause = unityVersion
    ? `there is no built-in layout of ${kind} for Unity ${unityVersion}${nor}. ${advice}`
    : `its engine version was stripped, so no layout of ${kind} can be chosen. If you know the version, ${GIVE_VERSION}${advice === GET_A_TPK ? `. ${advice}` : ""}`;
  const unloaded = tables.hasTypeTrees ? undefined : unloadedLayoutsError(type);
  return unloaded ?? new UnityError("NO_LAYOUT", `${lack}, and ${cause}`);
}

/** The error for an object that no layout fits. `fault` is the error of the best layout. */
export function misfitError(
  layouts: FileLayouts,
  { file, type }: BinaryObjectView,
  { source }: Layout,
  fault: UnityError,
): UnityError {
  if (source === "embedded" || fault.code === "LIMIT") return fault;
  const layout = `The ${source === "builtin" ? "built-in" : source} layout of ${type}`;
  const version = file.unityVersion ? ` for Unity ${file.unityVersion}` : "";
  const advice = `${adviceOnTrees(layouts)}. Or, if the version is wrong, ${GIVE_VERSION}`;
  return new UnityError(fault.code, `${fault.message}. ${layout}${version} does not fit. ${advice}`);
}

/** Says why a script's fields went to `$unparsed`, once for each cause. */
export function warnOfUnparsed(
  layouts: FileLayouts,
  { file }: BinaryObjectView,
  script: ManagedType | undefined,
  fault?: UnityError,
): void {
  const { warnings } = layouts.sources.context;
  const warn = (topic: string, message: string): void =>
    warnings.addOnce(topic, { code: fault?.code ?? "NO_LAYOUT", message: `${file.path}: ${message}` });
  if (script && fault) {
    const name = `${script.ns && `${script.ns}.`}${script.class}`;
    // A missing assembly has many classes, and one warning will do for them.
    const topic = fault.code === "NO_LAYOUT" || fault.code === "NOT_FOUND" ? `assembly ${script.asm}` : `class ${name}`;
    warn(topic, `the fields of the script ${name} are left in $unparsed: ${fault.message}`);
  } else if (layouts.assemblies) {
    warn("no MonoScript", "the fields of MonoBehaviours whose MonoScript is missing are left in $unparsed");
  } else {
    const advice = layouts.hasMetadata ? GIVE_BINARY : GIVE_ASSEMBLIES;
    if (warnings.has(advice)) return;
    warn(advice, `no type tree describes the scripts, so their fields are left in $unparsed. ${advice}`);
  }
}

export function warnOfOddity({ sources }: FileLayouts, { key, type, file }: BinaryObjectView, oddity: string): void {
  const message =
    `${key}: ${oddity}. The layout of ${type} was not checked against Unity ${file.unityVersion}, so this object ` +
    "and others of its class may be misread";
  sources.context.warnings.addOnce(`odd ${type} ${file.unityVersion}`, { code: "LAYOUT_MISMATCH", message });
}

export function warnOfUncheckedWrite({ sources }: FileLayouts, { key, type, file }: BinaryObjectView): void {
  const message =
    `${key}: this ${type} is written with a layout that was not checked against Unity ${file.unityVersion}. ` +
    "Keep a copy of the original file, and test the game before you rely on the change";
  sources.context.warnings.addOnce(`unchecked write ${type} ${file.unityVersion}`, { code: "NO_LAYOUT", message });
}

export function warnOfHiddenPointers({ sources }: FileLayouts, object: BinaryObjectView): void {
  if (sources.context.warnings.has("hidden pointers")) return;
  const message = `references may be incomplete. Pointers in $unparsed or $registryFrame bytes, as in ${object.key}, are not seen`;
  sources.context.warnings.addOnce("hidden pointers", { code: "NO_LAYOUT", message });
}
