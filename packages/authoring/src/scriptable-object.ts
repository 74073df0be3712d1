import { DEFAULT_LIMITS, type Fields } from "@unity-asset-kit/core";
import type { AssetOptions, PackageAsset } from "@unity-asset-kit/unitypackage";
import { authorAsset, oneObjectFile } from "./author-asset";
import { checkGuid, checkOptions, isRecord, refuse, refuseValue } from "./checks";
import { NONE, OBJECT_FIELDS, type Pointer } from "./editor-fields";
import { IMPORTED, isAsset, referenceTo } from "./references";

/**
 * The options of {@link createScriptableObject}.
 *
 * @example
 * const script = createAsset("Assets/Level.cs", await readFile("Level.cs"));
 * createScriptableObject("Assets/Level1.asset", { script, fields: { waves: Int32Array.of(3, 5, 8) } });
 */
export interface ScriptableObjectOptions extends AssetOptions {
  /** The script's class. Give the GUID or the asset of its `.cs` file, or `{ fileID, guid }` for a class in a DLL. */
  script:
    | string
    | PackageAsset
    | {
        /** The id of the class within the DLL, as in the `m_Script` of an existing object. */
        fileID: bigint;
        /** The GUID of the DLL. */
        guid: string;
      };
  /**
   * The values of the script's fields, by their names in C#. They are not checked against the class.
   *
   * Give numbers, enums, booleans and strings as they are, and a 64-bit integer as a bigint. A vector is `{ x, y, z?,
   * w? }`, a colour is `{ r, g, b, a? }` with `a` 1 by default, and a serializable class is an object. A list is an
   * array. The Editor stores lists of integers as hex, so give an `Int32Array` for those, or a `Uint8Array` for bytes
   * and booleans.
   *
   * An asset stands for a reference to its main object, and `null` for no reference. Refer to a sprite or a part of a
   * model as `{ fileID, guid, type }`.
   */
  fields?: Record<string, unknown>;
}

type ScriptOptions = Pick<ScriptableObjectOptions, "script" | "fields">;

const MAIN_OBJECT = 11400000n;
const SCRIPT_OBJECT = 11500000n;
const FIELD_NAME = /^(?:[\p{L}_][\p{L}\p{N}_]*|<[\p{L}\p{N}_]+>k__BackingField)$/u;

/**
 * Makes a `.asset` file that holds one instance of a ScriptableObject class. To attach a script to a GameObject, use
 * {@link SceneObject.scripts}.
 *
 * @throws `INVALID_ARGUMENT` if the path does not end in `.asset`, an option is wrong or unknown, or a field has a name
 * or a shape that Unity cannot store, such as a list in a list.
 * @throws `INVALID_VALUE` if a field has a value that YAML cannot hold, such as a function.
 *
 * @example
 * const sword = createScriptableObject("Assets/Items/Sword.asset", {
 *   script: "31c9472e73a59274b9b8da79d72004bd",
 *   fields: { damage: 12, tint: { r: 1, g: 0, b: 0 }, tags: ["sharp"], owner: null },
 * });
 */
export function createScriptableObject(path: string, options: ScriptableObjectOptions): PackageAsset {
  return authorAsset(path, { extension: ".asset", options: ["script", "fields"] }, options, (name) => {
    const fields = behaviourFields("", options, { name, id: MAIN_OBJECT });
    return oneObjectFile("MonoBehaviour", MAIN_OBJECT, fields);
  });
}

/**
 * The fields of a MonoBehaviour that has no GameObject yet. Errors put `prefix` before the name of an option. `asset` is
 * given for a ScriptableObject, which may refer to itself by its id alone.
 */
export function behaviourFields(
  prefix: string,
  { script, fields = {} }: ScriptOptions,
  asset?: { name: string; id: bigint },
): Fields {
  const base: Fields = {
    ...OBJECT_FIELDS,
    m_GameObject: NONE,
    m_Enabled: 1,
    m_EditorHideFlags: 0,
    m_Script: scriptReference(`${prefix}script`, script),
    m_Name: asset?.name ?? "",
    m_EditorClassIdentifier: "",
  };
  if (!isRecord(fields)) refuseValue(`${prefix}fields`, "an object", fields);
  const taken = Object.keys(fields).find((key) => Object.hasOwn(base, key));
  if (taken) refuse(`${prefix}fields.${taken}`, "is a field of the engine, so a script cannot have it");
  return { ...base, ...storedFields(`${prefix}fields`, fields, 0, asset?.id) };
}

function scriptReference(name: string, script: ScriptOptions["script"]): Pointer {
  if (isAsset(script)) return referenceTo(name, script, "MonoScript");
  if (isRecord(script)) return checkReference(name, { type: IMPORTED, ...script });
  return { fileID: SCRIPT_OBJECT, guid: checkGuid(name, script), type: IMPORTED };
}

function checkReference(name: string, reference: Record<string, unknown>, ownId?: bigint): Pointer {
  const { fileID, guid, type } = checkOptions(name, reference, ["fileID", "guid", "type"]);
  const id = typeof fileID === "bigint" || Number.isSafeInteger(fileID) ? BigInt(fileID as bigint) : undefined;
  if (id === undefined || BigInt.asIntN(64, id) !== id) refuseValue(`${name}.fileID`, "a 64-bit id", fileID);
  if (guid === undefined && (id === 0n || id === ownId)) return { fileID: id };
  const target = checkGuid(`${name}.guid`, guid);
  if (type !== 0 && type !== 2 && type !== 3) refuseValue(`${name}.type`, "0, 2 or 3", type);
  return { fileID: id, guid: target, type };
}

function storedFields(name: string, fields: Record<string, unknown>, depth: number, ownId?: bigint): Fields {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    entries.map(([key, value]) => {
      if (!FIELD_NAME.test(key)) refuse(name, `cannot have "${key}", which is not a valid name for a C# field`);
      return [key, storedValue(`${name}.${key}`, value, depth + 1, ownId)];
    }),
  );
}

function storedValue(name: string, value: unknown, depth: number, ownId?: bigint): unknown {
  if (depth > DEFAULT_LIMITS.depth) refuse(`${name.slice(0, 60)}…`, "contains itself, or is nested too deep");
  if (value === null) return NONE;
  if (isAsset(value) && isWholeAsset(value)) return referenceTo(name, value);
  if (value instanceof Float32Array || value instanceof Float64Array) return Array.from(value);
  if (Array.isArray(value)) {
    return Array.from(value, (item, i) => {
      if (Array.isArray(item) || ArrayBuffer.isView(item)) {
        refuse(`${name}[${i}]`, "is a list in a list, which Unity does not store. Put the inner list in an object");
      }
      return storedValue(`${name}[${i}]`, item, depth + 1, ownId);
    });
  }
  // The YAML writer refuses what it cannot write.
  if (!isRecord(value)) return value;
  if ("fileID" in value) return checkReference(name, value, ownId);
  const isOpaqueColor = Object.keys(value).sort().join() === "b,g,r";
  return storedFields(name, isOpaqueColor ? { r: value.r, g: value.g, b: value.b, a: 1 } : value, depth, ownId);
}

/** A script's own struct may have the fields `guid` and `path` too. */
function isWholeAsset({ data, meta }: PackageAsset): boolean {
  return data instanceof Uint8Array || meta instanceof Uint8Array;
}
