// Chooses the type table's row for a new object. It is an existing row if the file has one, and otherwise a new one.

import { type ScriptReference, type SerializedType, Since, scriptIdOf, typeHashOf } from "@unity-asset-kit/binary";
import {
  asNumber,
  asText,
  className,
  isPointer,
  orFault,
  parseUnityVersion,
  toHex,
  UnityError,
} from "@unity-asset-kit/core";
import { builtinLayout, isHashCertain } from "@unity-asset-kit/layouts";
import { isHash, type Layout, MONO_BEHAVIOUR } from "../layouts/layout";
import { unloadedLayoutsError } from "../layouts/layout-messages";
import { layoutOf } from "../layouts/object-layout";
import type { BinaryFile } from "./binary-file";
import { managedTypeOf } from "./script-class";

export interface TypeChoice {
  type: SerializedType;
  layout: Layout;
  /** The file's type table does not have this type yet. */
  isNew?: boolean;
  /** The row to add to the script table, at the type's `scriptIndex`. */
  newScript?: ScriptReference;
  /** A warning that says why the game may not accept the type. */
  doubt?: string;
}

export function typeOfClass(file: BinaryFile, classId: number): TypeChoice {
  const isWanted = (type: SerializedType): boolean => type.classId === classId && !type.stripped;
  const own = typesOf(file).find(isWanted);
  const known = own ?? fromSameEngine(file, isWanted);
  const layout =
    (own && layoutInUse(file, own)) ?? (known && layoutOfType(file, known)) ?? file.layouts.ofClass(classId)[0];
  if (!layout) {
    const advice = "Load a file of the same Unity version that has such an object, or give typeTrees (--type-trees)";
    const name = className(classId);
    throw unloadedLayoutsError(name) ?? new UnityError("NO_LAYOUT", `the layout of ${name} is not known. ${advice}`);
  }
  if (own) return { type: own, layout };
  const type = newType(file, layout, {
    classId,
    scriptIndex: -1,
    typeHash: known?.typeHash ?? typeHashOf(layout.tree),
  });
  const isExact = layout.source !== "builtin" || isBuiltinExact(file, classId, layout, known);
  const doubt =
    `${file.path}: the type ${className(classId)} was added from a built-in layout that was not checked against this ` +
    `release or edition of Unity (${file.unityVersion}), so the game may refuse it. To get the game's own type, load ` +
    "a file of the game that has such an object, or give a .tpk with this release as typeTrees (--type-trees)";
  return { type, layout, isNew: true, doubt: isExact ? layout.doubt : doubt };
}

/** `known` is the same type in another file of the same engine. */
function isBuiltinExact(file: BinaryFile, classId: number, { tree }: Layout, known?: SerializedType): boolean {
  if (known) return !file.tables.hasTypeTrees || known.typeHash === typeHashOf(tree);
  const version = parseUnityVersion(file.statedVersion);
  if (!version || !isHashCertain(classId, version)) return false;
  if (/c\d+$/.test(file.unityVersion ?? "")) return false;
  // China's editions and modified engines may state an ordinary version, but the hashes of their types differ.
  return file.tables.types.every(({ classId: other, typeHash }) => {
    const isComparable = other !== MONO_BEHAVIOUR && isHash(typeHash) && isHashCertain(other, version);
    const builtin = isComparable && builtinLayout(other, version);
    return !builtin || typeHashOf(builtin) === typeHash;
  });
}

/** `pointer` is the new MonoBehaviour's `m_Script`. */
export function typeOfScript(file: BinaryFile, pointer: unknown): TypeChoice {
  const monoScript = isPointer(pointer) ? file.resolve(pointer) : undefined;
  const managed = managedTypeOf(monoScript);
  const { scripts, format, hasTypeTrees } = file.tables;
  const row = isPointer(pointer) ? { fileId: pointer.m_FileID, pathId: BigInt(pointer.m_PathID) } : undefined;
  const listed = scripts.findIndex(({ fileId, pathId }) => fileId === row?.fileId && pathId === row.pathId);
  const own =
    format < Since.scripts
      ? managed &&
        file.objects.find((object) => object.classId === MONO_BEHAVIOUR && object.script === managed)?.entry.type
      : typesOf(file).find((type) => type.classId === MONO_BEHAVIOUR && listed >= 0 && type.scriptIndex === listed);
  const inUse = own && layoutInUse(file, own);
  if (own && inUse) return { type: own, layout: inUse };
  if (!row || !monoScript || !managed) {
    const advice = "Load the file that has the script, and give file.pointerTo(monoScript)";
    throw new UnityError("INVALID_VALUE", `m_Script: it must point to a MonoScript. ${advice}`);
  }

  // A script's type has its MonoScript's hash, not that of its tree.
  const { m_PropertiesHash, m_AssemblyName } = monoScript.read();
  const hashes = {
    scriptId: scriptIdOf({ ...managed, asm: asText(m_AssemblyName) }),
    typeHash: toHex(Uint8Array.from({ length: 16 }, (_, i) => asNumber(m_PropertiesHash?.[`bytes[${i}]`]))),
  };
  const identity = { classId: MONO_BEHAVIOUR, scriptIndex: listed < 0 ? scripts.length : listed, ...hashes };
  const known = fromSameEngine(file, (type) => type.scriptId === hashes.scriptId && type.typeHash === hashes.typeHash);
  const generated = (): Layout | undefined => {
    const layout = file.layouts.assemblies && file.layouts.ofScript(managed);
    return layout instanceof UnityError ? undefined : layout;
  };
  const layout =
    layoutOfType(file, known ?? { ...identity, tree: () => undefined }) ??
    generated() ??
    (hasTypeTrees ? undefined : file.layouts.ofClass(MONO_BEHAVIOUR)[0]);
  if (!layout) {
    const advice = "Give assemblies (--assemblies), or load a file that has such an object";
    throw new UnityError("NO_LAYOUT", `the fields of the script ${managed.class} are not known. ${advice}`);
  }
  if (own) return { type: own, layout };
  const lowestId = typesOf(file).reduce((lowest, type) => Math.min(lowest, type.scriptTypeId ?? 0), 0);
  const scriptTypeId = format < Since.scriptIndexInType ? lowestId - 1 : undefined;
  const type = newType(file, layout, { ...identity, scriptTypeId });
  return { type, layout, isNew: true, newScript: listed < 0 ? row : undefined };
}

function newType(file: BinaryFile, { tree }: Layout, identity: Omit<SerializedType, "tree">): SerializedType {
  return { ...identity, tree: () => (file.tables.hasTypeTrees ? tree : undefined) };
}

/** Old files without trees list no types, and then only their objects have them. */
function typesOf({ tables }: BinaryFile): SerializedType[] {
  if (tables.format >= Since.typeHashes) return tables.types;
  return [...new Set([...tables.types, ...tables.objects.map(({ type }) => type)])];
}

/** Finds the type in a loaded file of the same engine version, and prefers one that has a tree. */
function fromSameEngine(file: BinaryFile, isWanted: (type: SerializedType) => boolean): SerializedType | undefined {
  const { unityVersion, isEditorFile } = file;
  const types = file.host.files.listedBinary
    .filter((other) => other.isEditorFile === isEditorFile && other.unityVersion === unityVersion)
    .flatMap((other) => other.tables.types.filter(isWanted));
  if (unityVersion === undefined) return undefined;
  return types.find((type) => type.tree()) ?? types.find((type) => isHash(type.typeHash));
}

/** Where the file has no tree, its objects show which of several layouts is the true one. */
function layoutInUse(file: BinaryFile, type: SerializedType): Layout | undefined {
  const tree = type.tree();
  if (tree) return { tree, source: "embedded", context: file.layouts.context };
  const entry = file.tables.objects.find((row) => row.type === type);
  const sample = entry && file.object(entry.pathId);
  const layout = sample && orFault(() => layoutOf(file.layouts, sample));
  return layout instanceof UnityError ? undefined : layout;
}

function layoutOfType(file: BinaryFile, type: SerializedType): Layout | undefined {
  const tree = type.tree();
  return tree ? { tree, source: "borrowed", context: file.layouts.context } : file.layouts.ofType(type)[0];
}
