// An object's value together with the type of each part of it, for programs that let a person edit fields.

import {
  defaultOfShape,
  entryShape,
  INTEGER_RANGES,
  objectShape,
  type ScalarType,
  type Shape,
  type ValueContext,
} from "@unity-asset-kit/binary";
import { type Fields, isPointer, isTextFile, isYamlPointer, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { binaryLayoutOf } from "../objects/binary-details";
import { isIntegerText, numberText, type Parsed, parseFloatText, parseInteger } from "./number-text";
import { pointerTargets } from "./pointer-targets";

/**
 * A field of an object, with its value and its type. {@link inspectObject} returns the root, and
 * {@link InspectedField.child} leads to the rest.
 *
 * @example
 * const { type, range, text } = inspectObject(texture).child("m_Width");
 */
export interface InspectedField {
  /**
   * What sort of value the field holds, which tells an editor which control to show. Later releases may add kinds.
   *
   * `boolean` includes the integers that Unity shows as a check box. `bytes` is a `Uint8Array`. YAML does not tell
   * integers from floats, so its numbers are `float`, and only its ids are `integer`.
   */
  readonly kind: "boolean" | "integer" | "float" | "string" | "pointer" | "bytes" | "array" | "pair" | "struct";
  /** The name in the type tree, such as `UInt16` or `PPtr<Material>`. It is empty where no tree describes the field. */
  readonly type: string;
  /**
   * The field's value. It is not a copy but part of the root's value, which you may change and pass to
   * {@link UnityObject.write}.
   */
  readonly value: Fields[string];
  /**
   * A boolean, number or string as text that `parse` accepts. A float has the fewest digits that keep its exact value.
   */
  readonly text?: string;
  /** The least and the greatest value of an integer. */
  readonly range?: readonly [min: bigint, max: bigint];
  /** The classes that a pointer may lead to. It is absent if any class will do, or if the classes are not known. */
  readonly targetTypes?: readonly string[];
  /**
   * A struct's field by its name, or an array's element or a pair's half by its index.
   *
   * @throws {@link UnityError} `NOT_FOUND` if there is no such field or element.
   */
  child(step: string | number): InspectedField;
  /**
   * Turns text that a person typed into a value for this field, with a `warning` if a float was rounded. It does not
   * change the field.
   *
   * @throws {@link UnityError} `INVALID_VALUE` if the text does not fit. The message is meant to be shown to that
   * person.
   */
  parse(text: string): {
    /** The value to store in the field. */
    value: boolean | number | bigint | string;
    /** Says which number a float was rounded to, if it cannot hold the typed one. */
    warning?: string;
  };
  /**
   * A new element for an array, made of zeros, empty strings and null pointers. It is `undefined` if the type is not
   * known.
   */
  emptyElement(): Fields[string];
}

/** The flag of an integer that holds a boolean, as every `bool` of a script is. */
const CHECK_BOX = 0x100;
const ANY_INTEGER = [-(2n ** 63n), 2n ** 64n - 1n] as const;
const SCALAR_NAMES: Partial<Record<ScalarType, string>> = {
  Int8: "SInt8",
  Uint8: "UInt8",
  Int16: "SInt16",
  Uint16: "UInt16",
  Int32: "int",
  Uint32: "UInt32",
  BigInt64: "SInt64",
  BigUint64: "UInt64",
  Float32: "float",
  Float64: "double",
};

/**
 * Reads an object and returns its value together with the type of every field. Use it to build an editor that checks
 * what a person types.
 *
 * Types come from the type tree, also inside `[SerializeReference]` values. YAML has no type tree, so there they are
 * inferred from the values. It throws the same errors as {@link UnityObject.read}.
 *
 * @example
 * const root = inspectObject(texture);
 * const { value, warning } = root.child("m_TextureSettings").child("m_MipBias").parse("-0.5");
 * if (warning) console.warn(warning);
 * root.value.m_TextureSettings.m_MipBias = value;
 * texture.write(root.value);
 */
export function inspectObject(object: UnityObject): InspectedField {
  const value = object.read();
  if (isTextFile(object.file)) return new Part(value, {});
  const { tree, context } = binaryLayoutOf(object, value);
  return new Part(value, { shape: objectShape(tree, context.limits), context });
}

/** What is known of a field besides its value. */
interface Typing {
  shape?: Shape;
  /** The type of a number that has no node of its own, such as an element of a typed array. */
  scalar?: ScalarType;
  /** Absent in YAML. */
  context?: ValueContext;
}

class Part implements InspectedField {
  readonly #typing: Typing;
  readonly #scalar: ScalarType | undefined;

  constructor(
    readonly value: Fields[string],
    typing: Typing,
  ) {
    this.#typing = typing;
    this.#scalar = typing.shape?.kind === "scalar" ? typing.shape.type : typing.scalar;
  }

  get kind(): InspectedField["kind"] {
    const { value } = this;
    const { shape, context } = this.#typing;
    if (typeof value === "string") return "string";
    if (typeof value === "boolean" || this.isCheckBox()) return "boolean";
    if (typeof value === "bigint") return "integer";
    if (typeof value === "number") return this.#scalar && !this.#scalar.startsWith("Float") ? "integer" : "float";
    if (value instanceof Uint8Array) return "bytes";
    if (Array.isArray(value) || ArrayBuffer.isView(value)) return shape?.kind === "pair" ? "pair" : "array";
    const isOne = context ? isPointer(value) : isYamlPointer(value);
    return isOne && Object.keys(value).length <= (context ? 2 : 3) ? "pointer" : "struct";
  }

  get type(): string {
    const { shape, scalar } = this.#typing;
    return shape?.node.type ?? (scalar && SCALAR_NAMES[scalar]) ?? "";
  }

  get text(): string | undefined {
    const { kind, value } = this;
    if (kind === "boolean") return String(Boolean(value));
    if (kind === "float") return numberText(value, this.floatBits());
    return typeof value === "object" ? undefined : String(value);
  }

  get range(): readonly [bigint, bigint] | undefined {
    if (this.kind !== "integer") return undefined;
    const [min, max] = this.#scalar ? INTEGER_RANGES[this.#scalar as keyof typeof INTEGER_RANGES] : ANY_INTEGER;
    return [BigInt(min), BigInt(max)];
  }

  get targetTypes(): string[] | undefined {
    return pointerTargets(this.type);
  }

  child(step: string | number): InspectedField {
    const { value } = this;
    const isList = Array.isArray(value) || ArrayBuffer.isView(value);
    if (typeof value !== "object" || !value || !Object.hasOwn(value, step) || (isList && step === "length")) {
      throw new UnityError("NOT_FOUND", `there is no field or element ${step} in this ${this.type || this.kind}`);
    }
    return new Part((value as Fields)[step], { ...this.typingOf(step), context: this.#typing.context });
  }

  parse(text: string): Parsed {
    const { kind, value, range } = this;
    if (kind === "string") return { value: text };
    if (kind === "boolean") {
      const word = text.trim().toLowerCase();
      if (word !== "true" && word !== "false") throw new UnityError("INVALID_VALUE", "Enter true or false.");
      return { value: typeof value === "boolean" ? word === "true" : Number(word === "true") };
    }
    if (range) return { value: (typeof value === "bigint" ? BigInt : Number)(parseInteger(text, range)) };
    if (kind !== "float") throw new UnityError("INVALID_VALUE", `This ${kind} cannot be given as a text.`);
    // A YAML number may be a 64-bit integer that happens to be small now.
    const isWide = !this.#scalar && isIntegerText(text) && !Number.isSafeInteger(Number(text));
    return isWide ? { value: parseInteger(text, ANY_INTEGER) } : parseFloatText(text, this.floatBits());
  }

  emptyElement(): unknown {
    const { shape, context } = this.#typing;
    if (shape?.kind === "array") return defaultOfShape(shape.element);
    if (shape?.kind === "numbers") return shape.type.startsWith("Big") ? 0n : 0;
    return !context && Array.isArray(this.value) && this.value.length > 0 ? emptied(this.value[0]) : undefined;
  }

  private typingOf(step: string | number): Typing {
    const { shape, context } = this.#typing;
    const { value } = this;
    if (shape?.kind === "array") return { shape: shape.element };
    if (shape?.kind === "numbers") return { scalar: shape.type };
    if (shape?.kind === "pair") return { shape: shape.fields[Number(step)].shape };
    if (shape?.kind === "struct") return { shape: shape.fields.find(({ key }) => key === step)?.shape };
    if (shape?.kind === "registry") return step === "version" ? { scalar: "Int32" } : {};
    if (value instanceof Uint8Array) return { scalar: "Uint8" };
    // In a binary file, the only other fields without a shape are in the entries of a `[SerializeReference]` registry.
    if (context && step === "data") return { shape: entryShape(value.rid, value.type, context) };
    return context && step === "rid" ? { scalar: "BigInt64" } : {};
  }

  private floatBits(): 32 | 64 {
    return this.#scalar === "Float32" ? 32 : 64;
  }

  private isCheckBox(): boolean {
    const node = this.#typing.shape?.node;
    if (!node || this.#scalar !== "Uint8" || this.value > 1) return false;
    return (node.metaFlags & CHECK_BOX) !== 0 || node.name === "m_Enabled";
  }
}

/** A YAML value of the same form, without its content. */
function emptied(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return typeof value === "string" ? "" : 0;
  if (Array.isArray(value)) return [];
  if (isYamlPointer(value)) return { fileID: 0n };
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [name, name === "serializedVersion" ? field : emptied(field)]),
  );
}
