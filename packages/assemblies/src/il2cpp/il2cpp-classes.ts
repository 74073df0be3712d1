// Joins the metadata's records with the binary's types, into the definitions that a DLL would give.

import { lastAtOrBefore, locateError, type ManagedType, UnityError } from "@unity-asset-kit/core";
import { arrayType, type ClrType, fullNameOf, type NamedType, namedType, OTHER_TYPE } from "../clr/clr-type";
import { assemblyName } from "../clr/code-file";
import { type FieldDefinition, instanceFieldTraits, type TypeDefinition, typeTraits } from "../clr/definitions";
import { builtInType, Element } from "../clr/element-types";
import { attributeClasses } from "./field-attributes";
import { type GlobalMetadata, LONGEST_NAME } from "./global-metadata";
import { protectedMetadata } from "./metadata-header";
import type { TypeRecord, TypeTable } from "./type-table";

const MAX_NESTING = 64;
const MAX_TYPE_ARGUMENTS = 64;
const DefinitionBit = { valueType: 1, enum: 2 } as const;
const SYSTEM_ENUM = namedType({ asm: "mscorlib", ns: "System", class: "Enum" });

/** An assembly of the build: a range of consecutive type definitions. */
export interface Image {
  index: number;
  /** The assembly's name, without `.dll`. */
  name: string;
  first: number;
  count: number;
}

/** The images that have types, in the order of their definitions. */
export function readImages(metadata: GlobalMetadata): Image[] {
  const { images, definitions } = metadata;
  const all = Array.from(
    { length: images.count },
    (_, index): Image => ({
      index,
      name: assemblyName(metadata.string(images.get(index, "name"))),
      first: images.get(index, "firstDefinition"),
      count: images.get(index, "definitionCount"),
    }),
  );
  if (!all.some(({ name }) => name === "mscorlib"))
    throw protectedMetadata("the names in the IL2CPP metadata are unreadable");
  const filled = all.filter(({ count }) => count > 0).sort((a, b) => a.first - b.first);
  let end = 0;
  for (const { name, first, count } of filled) {
    if (first < end || first + count > definitions.count)
      throw new UnityError("CORRUPT", `the types of ${name}.dll overlap another assembly or lie outside the table`);
    end = first + count;
  }
  if (end === 0) throw new UnityError("CORRUPT", "the IL2CPP metadata has no types");
  return filled;
}

export class Il2CppClasses {
  private readonly imageStarts: number[];
  private readonly indicesByImage = new Map<Image, Map<string, number>>();
  /** The same few attributes and field types are named by thousands of fields. */
  private readonly names = new Map<number, ManagedType>();
  private readonly fieldsByType = new Map<string, FieldDefinition[]>();

  /** `place` names the two files in errors. */
  constructor(
    private readonly metadata: GlobalMetadata,
    readonly images: readonly Image[],
    private readonly types: TypeTable,
    private readonly place: string,
  ) {
    this.imageStarts = images.map(({ first }) => first);
  }

  /** The definition indices of an image's types, by their full names. */
  indicesIn(image: Image): ReadonlyMap<string, number> {
    let indices = this.indicesByImage.get(image);
    if (indices) return indices;
    const all = Array.from({ length: image.count }, (_, offset) => image.first + offset);
    indices = this.located(() => new Map(all.map((index) => [fullNameOf(this.nameOf(index)), index])));
    this.indicesByImage.set(image, indices);
    return indices;
  }

  nameOf(index: number): ManagedType {
    const name = this.names.get(index) ?? this.readName(index, 0);
    this.names.set(index, name);
    return name;
  }

  private readName(index: number, depth: number): ManagedType {
    if (depth > MAX_NESTING) throw new UnityError("CORRUPT", `type definition ${index} is nested in itself`);
    const { metadata, types } = this;
    const { definitions } = metadata;
    const name = metadata.string(definitions.get(index, "name"));
    const outerType = definitions.get(index, "outerType");
    if (outerType < 0) {
      return { class: name, ns: metadata.string(definitions.get(index, "namespace")), asm: this.imageOf(index).name };
    }
    const outer = this.readName(types.integer(types.at(outerType).address), depth + 1);
    if (outer.class.length > LONGEST_NAME)
      throw new UnityError("CORRUPT", `type definition ${index} has a name that is too long`);
    return { ...outer, class: `${outer.class}/${name}` };
  }

  define(index: number, type: NamedType): TypeDefinition {
    return {
      type,
      ...typeTraits(this.metadata.definitions.get(index, "flags")),
      base: this.located(() => this.baseOf(index, type.typeArguments)),
      fields: () => {
        const fields = this.fieldsByType.get(type.key) ?? this.located(() => this.fieldsOf(index, type.typeArguments));
        this.fieldsByType.set(type.key, fields);
        return fields;
      },
    };
  }

  private imageOf(definition: number): Image {
    return this.images[lastAtOrBefore(this.imageStarts, definition)];
  }

  private baseOf(index: number, typeArguments: readonly ClrType[]): NamedType | undefined {
    const { definitions } = this.metadata;
    // From version 35 the base index of an enum names its underlying type.
    if (definitions.get(index, "bits") & DefinitionBit.enum) return SYSTEM_ENUM;
    const baseType = definitions.get(index, "baseType");
    if (baseType < 0) return undefined;
    const base = this.typeOf(this.types.at(baseType), typeArguments);
    if (base.kind === "named") return base;
    throw new UnityError("CORRUPT", `the base of type definition ${index} is not a class`);
  }

  private fieldsOf(index: number, typeArguments: readonly ClrType[]): FieldDefinition[] {
    const { metadata, types } = this;
    const first = metadata.definitions.get(index, "firstField");
    const end = first + metadata.definitions.get(index, "fieldCount");
    const fields: FieldDefinition[] = [];
    for (let field = first; field < end; field++) {
      const record = types.at(metadata.fields.get(field, "type"));
      const traits = instanceFieldTraits(record.fieldFlags);
      if (!traits) continue;
      const attributes = attributeClasses(metadata, types, this.imageOf(index).index, field);
      fields.push({
        name: metadata.string(metadata.fields.get(field, "name")),
        ...traits,
        attributes: attributes.map((attribute) => fullNameOf(this.nameOf(attribute))),
        type: () => this.located(() => this.typeOf(record, typeArguments)),
      });
    }
    return fields;
  }

  /** `scope` holds the type arguments of the declaring class. */
  private typeOf({ address, kind }: TypeRecord, scope: readonly ClrType[], depth: number = 0): ClrType {
    if (depth > MAX_NESTING)
      throw new UnityError("CORRUPT", `a type has more than ${MAX_NESTING} levels of nested types`);
    const { types } = this;
    const inner = (record: number): ClrType => this.typeOf(types.recordAt(record), scope, depth + 1);
    switch (kind) {
      case Element.valueType:
      case Element.class:
        return this.named(types.integer(address), []);
      case Element.array:
        return arrayType(inner(types.pointer(address)));
      case Element.typeParameter:
        return scope[this.metadata.genericParameters.get(types.integer(address), "position")] ?? OTHER_TYPE;
      case Element.genericInstance: {
        const instance = types.pointer(address);
        const definition = types.integer(this.metadata.edition >= 27 ? types.pointer(instance) : instance);
        return this.named(definition, this.argumentRecords(types.pointer(instance, 1)).map(inner));
      }
      default:
        return builtInType(kind);
    }
  }

  private argumentRecords(list: number): number[] {
    const { types } = this;
    const count = types.integer(list);
    if (count > MAX_TYPE_ARGUMENTS)
      throw new UnityError("CORRUPT", `a generic type has an impossible number of arguments (${count})`);
    return Array.from({ length: count }, (_, slot) => types.pointer(types.pointer(list, 1), slot));
  }

  private named(index: number, typeArguments: readonly ClrType[]): NamedType {
    const isValueType = (this.metadata.definitions.get(index, "bits") & DefinitionBit.valueType) !== 0;
    return namedType(this.nameOf(index), isValueType, typeArguments);
  }

  private located<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw locateError(error, this.place);
    }
  }
}
