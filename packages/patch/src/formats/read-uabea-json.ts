// Reads UABEA's JSON along the target's type tree, and UABE's too. There a key is "<aligned> <type> <name>", and the
// root and each array element are wrapped in an object with one key.

import {
  entryShape,
  errorAtField,
  type FieldPath,
  objectShape,
  type ScalarType,
  type Shape,
  type StructShape,
  scalarSize,
  UNPARSED,
  type ValueContext,
} from "@unity-asset-kit/binary";
import {
  type Fields,
  type ManagedType,
  UnityError,
  type UnityObject,
  type WarningOptions,
} from "@unity-asset-kit/core";
import { binaryLayoutOf } from "@unity-asset-kit/environment";
import { parseJsonFile } from "./parse-json";
import { expected, parseBoolean, parseFloatText, parseInteger } from "./uabe-scalars";

/** A number as it was written, since a double would round a 64-bit integer. */
class Digits {
  constructor(readonly text: string) {}
}

/** The target's new value, for `write`. */
export function readUabeaJson(bytes: Uint8Array, target: UnityObject, { onWarning }: WarningOptions = {}): Fields {
  const json = asStruct(parseJsonFile(bytes, (text) => new Digits(text)));
  const keys = Object.keys(json);
  const hasTypedKeys = keys.length === 1 && /^[01] .+ Base$/.test(keys[0]);
  const { tree, context, allowRest } = binaryLayoutOf(target, hasTypedKeys ? undefined : json);
  const shape = objectShape(tree, context.limits);
  const rest = allowRest ? target.read()[UNPARSED] : undefined;
  const reader = new JsonReader(context, hasTypedKeys);
  try {
    const root = hasTypedKeys ? asStruct(json[keys[0]]) : json;
    const value = reader.value(shape, root) as Fields;
    if (Object.hasOwn(root, UNPARSED)) value[UNPARSED] = reader.member(root, UNPARSED, (list) => reader.bytes(list));
    else if (rest && Object.keys(root).length > shape.fields.length) {
      const fault = `the dump has a script's fields, but their layout in ${target.key} is unknown`;
      throw new UnityError("NO_LAYOUT", `${fault}. Give assemblies (--assemblies), or use a UABE text dump`);
    } else if (rest) value[UNPARSED] = rest;
    const { unknownKeys } = reader;
    if (unknownKeys.length > 0) {
      const message = `keys that are not fields of ${target.key} were ignored (${unknownKeys.length}, such as ${unknownKeys[0]})`;
      onWarning?.({ code: "LAYOUT_MISMATCH", message: `${message}. The dump may be from another version of the game` });
    }
    return value;
  } catch (error) {
    throw errorAtField(error, reader.path);
  }
}

function spell(json: unknown): string {
  if (json instanceof Digits) return json.text;
  return Array.isArray(json) ? "[…]" : typeof json === "object" && json ? "{…}" : String(json);
}

function isStruct(json: unknown): json is Fields {
  return typeof json === "object" && json !== null && !Array.isArray(json) && !(json instanceof Digits);
}

function asStruct(json: unknown): Fields {
  if (isStruct(json)) return json;
  throw expected("an object", spell(json));
}

function asString(json: unknown): string {
  if (typeof json === "string" || json === null) return json ?? "";
  throw expected("text in double quotes", spell(json));
}

function asScalar(type: ScalarType, json: unknown): boolean | number | bigint {
  const text = spell(json);
  if (type === "Bool") return parseBoolean(text);
  if (type === "Float32" || type === "Float64") return parseFloatText(text, type);
  // A script's booleans are UInt8.
  if (type === "Uint8" && typeof json === "boolean") return Number(json);
  const value = parseInteger(text.replace(/\.0+$/, ""), scalarSize(type) * 8, type.includes("Int"));
  return type.startsWith("Big") ? value : Number(value);
}

class JsonReader {
  readonly path: FieldPath = [];
  readonly unknownKeys: string[] = [];

  constructor(
    private readonly context: ValueContext,
    private readonly hasTypedKeys: boolean,
  ) {}

  value(shape: Shape, json: unknown): unknown {
    if (shape.kind === "scalar") return asScalar(shape.type, json);
    if (shape.kind === "string") return asString(json);
    if (shape.kind === "numbers") return this.list(json, (item) => asScalar(shape.type, item));
    if (shape.kind === "array") return this.list(json, (item) => this.value(shape.element, item));
    if (shape.kind === "struct") return Object.fromEntries(this.fields(shape, json));
    if (shape.kind === "pair") return this.fields(shape, json).map(([, value]) => value);
    return shape.kind === "registry" ? this.registry(json) : this.bytes(json);
  }

  bytes(json: unknown): Uint8Array {
    return Uint8Array.from(this.list(json, (item) => Number(asScalar("Uint8", item))));
  }

  member<Value>(json: unknown, name: string, read: (member: unknown) => Value): Value {
    const struct = asStruct(json);
    const key = this.hasTypedKeys ? typedKey(struct, name) : name;
    this.path.push(name);
    if (key === undefined || !Object.hasOwn(struct, key)) throw new UnityError("INVALID_VALUE", "the dump lacks it");
    const value = read(struct[key]);
    this.path.pop();
    return value;
  }

  private fields({ fields }: StructShape, json: unknown): [string, unknown][] {
    const struct = asStruct(json);
    if (Object.keys(struct).length > fields.length) {
      const known = new Set([UNPARSED, ...fields.map(({ key }) => (this.hasTypedKeys ? typedKey(struct, key) : key))]);
      for (const key of Object.keys(struct)) if (!known.has(key)) this.unknownKeys.push([...this.path, key].join("."));
    }
    return fields.map(({ key, shape }) => [key, this.member(json, key, (member) => this.value(shape, member))]);
  }

  private list<Item>(json: unknown, read: (item: unknown, index: number) => Item): Item[] {
    const items = unwrap(json);
    if (!Array.isArray(items)) throw expected('{"Array": […]} or a list', spell(json));
    return items.map((item, index) => {
      this.path.push(index);
      const value = read(this.hasTypedKeys ? unwrap(item) : item, index);
      this.path.pop();
      return value;
    });
  }

  private registry(json: unknown): Fields {
    const version = this.member(json, "version", (number) => asScalar("Int32", number));
    const entry = (item: unknown, index: number): Fields => {
      const rid = BigInt(version === 1 ? index : this.member(item, "rid", (id) => asScalar("BigInt64", id)));
      const type: ManagedType = this.member(item, "type", (names) => ({
        class: this.member(names, "class", asString),
        ns: this.member(names, "ns", asString),
        asm: this.member(names, "asm", asString),
      }));
      const shape = entryShape(rid, type, this.context);
      return { rid, type, data: shape ? this.member(item, "data", (data) => this.value(shape, data)) : null };
    };
    return { version, RefIds: this.member(json, "RefIds", (list) => this.list(list, entry)) };
  }
}

function unwrap(json: unknown): unknown {
  const values = isStruct(json) ? Object.values(json) : [];
  return values.length === 1 ? values[0] : json;
}

function typedKey(struct: Fields, name: string): string | undefined {
  return Object.keys(struct).find((key) => key.replace(/^[01] (unsigned )?(long long|\S+) /, "") === name);
}
