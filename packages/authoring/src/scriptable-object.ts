import { DEFAULT_LIMITS, type Fields } from "@unity-asset-kit/core";
import type { AssetOptions, PackageAsset } from "@unity-asset-kit/unitypackage";
import { authorAsset, oneObjectFile } from "./author-asset";
import { checkGuid, checkOptions, isRecord, refuse, refuseValue } from "./checks";
import { NONE, OBJECT_FIELDS, type Pointer } from "./editor-fields";
import { IMPORTED, isAsset, referenceTo } from "./references";

/**
 * What a ScriptableObject is made from.
 *
 * @example
 * const options: ScriptableObjectOptions = { script: scriptGuid, fields: { speed: 2.5 } };
 */
export interface ScriptableObjectOptions extends AssetOptions {
  /** The GUID of the `.cs` file, its asset, or for a class in a DLL `{ fileID, guid }`. */
  script: string | PackageAsset | { fileID: bigint; guid: string };
  /** By their names in C#. An asset stands for a reference to it, and `null` for none. */
  fields?: Record<string, unknown>;
}

type ScriptOptions = Pick<ScriptableObjectOptions, "script" | "fields">;

const MAIN_OBJECT = 11400000n;
const SCRIPT_OBJECT = 11500000n;
const FIELD_NAME = /^(?:[\p{L}_][\p{L}\p{N}_]*|<[\p{L}\p{N}_]+>k__BackingField)$/u;

/**
 * A `.asset` file with one instance of a script's class.
 *
 * @example
 * const sword = createScriptableObject("Assets/Items/Sword.asset", {
 *   script: "31c9472e73a59274b9b8da79d72004bd",
 *   fields: { damage: 12, tint: { r: 1, g: 0, b: 0 }, tags: ["sharp"], model: swordPrefab },
 * });
 */
export function createScriptableObject(path: string, options: ScriptableObjectOptions): PackageAsset {
  return authorAsset(path, { extension: ".asset", options: ["script", "fields"] }, options, (name) => {
    const fields = behaviourFields("", options, name);
    return oneObjectFile("MonoBehaviour", MAIN_OBJECT, fields);
  });
}

/** A MonoBehaviour that belongs to no GameObject yet. `prefix` comes before the names of options in an error. */
export function behaviourFields(prefix: string, { script, fields = {} }: ScriptOptions, name: string = ""): Fields {
  const base: Fields = {
    ...OBJECT_FIELDS,
    m_GameObject: NONE,
    m_Enabled: 1,
    m_EditorHideFlags: 0,
    m_Script: scriptReference(`${prefix}script`, script),
    m_Name: name,
    m_EditorClassIdentifier: "",
  };
  if (!isRecord(fields)) refuseValue(`${prefix}fields`, "an object", fields);
  const taken = Object.keys(fields).find((key) => Object.hasOwn(base, key));
  if (taken) refuse(`${prefix}fields.${taken}`, "is a field of the engine's, not of the script");
  return { ...base, ...storedFields(`${prefix}fields`, fields, 0) };
}

function scriptReference(name: string, script: ScriptOptions["script"]): Pointer {
  if (isAsset(script)) return referenceTo(name, script, "MonoScript");
  if (isRecord(script)) return checkReference(name, { type: IMPORTED, ...script });
  return { fileID: SCRIPT_OBJECT, guid: checkGuid(name, script), type: IMPORTED };
}

function checkReference(name: string, reference: Record<string, unknown>): Pointer {
  const { fileID, guid, type } = checkOptions(name, reference, ["fileID", "guid", "type"]);
  const id = typeof fileID === "bigint" || Number.isSafeInteger(fileID) ? BigInt(fileID as bigint) : undefined;
  if (id === undefined || BigInt.asIntN(64, id) !== id) refuseValue(`${name}.fileID`, "a 64-bit id", fileID);
  if (guid === undefined && (id === 0n || id === MAIN_OBJECT)) return { fileID: id };
  const target = checkGuid(`${name}.guid`, guid);
  if (type !== 0 && type !== 2 && type !== 3) refuseValue(`${name}.type`, "0, 2 or 3", type);
  return { fileID: id, guid: target, type };
}

function storedFields(name: string, fields: Record<string, unknown>, depth: number): Fields {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    entries.map(([key, value]) => {
      if (!FIELD_NAME.test(key)) refuse(name, `cannot have "${key}", which is no name of a C# field`);
      return [key, storedValue(`${name}.${key}`, value, depth + 1)];
    }),
  );
}

function storedValue(name: string, value: unknown, depth: number): unknown {
  if (depth > DEFAULT_LIMITS.depth) refuse(`${name.slice(0, 60)}…`, "contains itself, or is nested too deep");
  if (value === null) return NONE;
  if (isAsset(value) && isWholeAsset(value)) return referenceTo(name, value);
  if (value instanceof Float32Array || value instanceof Float64Array) return Array.from(value);
  if (Array.isArray(value)) {
    return Array.from(value, (item, i) => {
      if (Array.isArray(item) || ArrayBuffer.isView(item)) {
        refuse(`${name}[${i}]`, "is a list in a list, which Unity does not store; put it in an object");
      }
      return storedValue(`${name}[${i}]`, item, depth + 1);
    });
  }
  // The YAML writer refuses what it cannot write.
  if (!isRecord(value)) return value;
  if ("fileID" in value) return checkReference(name, value);
  const isOpaqueColor = Object.keys(value).sort().join() === "b,g,r";
  return storedFields(name, isOpaqueColor ? { r: value.r, g: value.g, b: value.b, a: 1 } : value, depth);
}

/** A script's own struct may have the fields `guid` and `path` too. */
function isWholeAsset({ data, meta }: PackageAsset): boolean {
  return data instanceof Uint8Array || meta instanceof Uint8Array;
}
