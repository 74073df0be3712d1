import type { Fields, UnityObject } from "@unity-asset-kit/core";
import { scriptNameOf, UnityError } from "@unity-asset-kit/core";

const FORMAT = "unity-asset-kit/object";
const VERSION = 1;

/** An object's value, with what is needed to find the object again. */
export interface ObjectDump {
  format: typeof FORMAT;
  version: typeof VERSION;
  key: string;
  /** The path id in decimal. */
  pathId: string;
  type: string;
  name: string;
  file: string;
  /** The class of a MonoBehaviour, with its namespace, if it is known. Applying a dump does not use it. */
  script?: string;
  value: Fields;
}

/** Pass the result to `toJson` or `jsonText`. Its value may hold `PackedRows`, which only they can write. */
export function dumpOf(object: UnityObject): ObjectDump {
  const value = object.readPackingRows?.() ?? object.read();
  const { key, pathId, type, name, file } = object;
  const script = scriptNameOf(object);
  const identity = { key, pathId: String(pathId), type, name, file: file.name, ...(script && { script }) };
  return { format: FORMAT, version: VERSION, ...identity, value };
}

/** Checks that parsed JSON is a dump that this release understands. */
export function checkDump(parsed: unknown): ObjectDump {
  const dump = parsed as Fields | null;
  if (dump?.format !== FORMAT) throw new UnityError("INVALID_VALUE", `not a dump: "format" is not "${FORMAT}"`);
  if (dump.version !== VERSION) {
    throw new UnityError(
      "UNSUPPORTED",
      `the dump has version ${typeof dump.version === "object" ? "none" : JSON.stringify(dump.version)}, but this release reads version ${VERSION}`,
    );
  }
  for (const field of ["key", "pathId", "type", "name", "file"]) {
    if (typeof dump[field] !== "string") throw new UnityError("INVALID_VALUE", `the dump's "${field}" is not a string`);
  }
  if (typeof dump.value !== "object" || dump.value === null || Array.isArray(dump.value)) {
    throw new UnityError("INVALID_VALUE", `the dump's "value" is not an object`);
  }
  return dump as ObjectDump;
}
