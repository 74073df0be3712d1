import {
  appendTo,
  type ByteSource,
  lastAtOrBefore,
  locateError,
  type ManagedType,
  UnityError,
} from "@unity-asset-kit/core";
import { type ClrType, fullNameOf, type NamedType, namedType } from "../clr/clr-type";
import {
  type Assembly,
  type FieldDefinition,
  instanceFieldTraits,
  type TypeDefinition,
  typeTraits,
} from "../clr/definitions";
import { Metadata } from "./metadata";
import { PeFile } from "./pe-file";
import { readType } from "./signature";
import type { Token } from "./table-schema";

const MAX_NESTING = 64;

/** The types that one DLL defines or forwards. */
export class DllAssembly implements Assembly {
  private readonly metadata: Metadata;
  private readonly outerRows = new Map<number, number>();
  private readonly rowsByName = new Map<string, number>();
  private readonly forwards = new Map<string, string>();
  private fieldAttributes: Map<number, string[]> | undefined;

  constructor(
    readonly name: string,
    source: ByteSource,
  ) {
    const metadata = new Metadata(new PeFile(source));
    this.metadata = metadata;
    for (let row = 1; row <= metadata.count("NestedClass"); row++) {
      this.outerRows.set(metadata.number("NestedClass", row, 0), metadata.number("NestedClass", row, 1));
    }
    for (let row = 1; row <= metadata.count("TypeDef"); row++) {
      this.rowsByName.set(fullNameOf(this.nameOf({ table: "TypeDef", row })), row);
    }
    for (let row = 1; row <= metadata.count("ExportedType"); row++) {
      const target = metadata.token("ExportedType", row, 4);
      if (target.table !== "AssemblyRef") continue;
      const name = { class: metadata.string("ExportedType", row, 2), ns: metadata.string("ExportedType", row, 3) };
      this.forwards.set(fullNameOf(name), metadata.string("AssemblyRef", target.row, 6));
    }
  }

  /** Nested types move with their outermost class. */
  forwardOf(type: NamedType): string | undefined {
    return this.forwards.get(type.fullName.split("/")[0]);
  }

  findNested(name: string): ManagedType | undefined {
    const rows = [...this.rowsByName].filter(([fullName]) => fullName.endsWith(`/${name}`));
    return rows.length === 1 ? this.nameOf({ table: "TypeDef", row: rows[0][1] }) : undefined;
  }

  define(type: NamedType): TypeDefinition | undefined {
    const row = this.rowsByName.get(type.fullName);
    if (row === undefined) return undefined;
    return {
      type,
      ...typeTraits(this.metadata.number("TypeDef", row, 0)),
      base: this.located(() => this.baseOf(row, type.typeArguments)),
      fields: () => this.located(() => this.fieldsOf(row, type.typeArguments)),
    };
  }

  private baseOf(row: number, typeArguments: readonly ClrType[]): NamedType | undefined {
    const token = this.metadata.token("TypeDef", row, 3);
    if (token.row === 0) return undefined;
    if (token.table !== "TypeSpec") return namedType(this.nameOf(token));
    const signature = this.metadata.blob("TypeSpec", token.row, 0);
    const base = readType(signature, { nameOf: (name) => this.nameOf(name), typeArguments });
    if (base.kind === "named") return base;
    throw new UnityError("CORRUPT", `the base of type ${row} is not a class`);
  }

  private fieldsOf(typeRow: number, typeArguments: readonly ClrType[]): FieldDefinition[] {
    const { metadata } = this;
    const list = metadata.count("FieldPtr") > 0 ? "FieldPtr" : "Field";
    const isLast = typeRow === metadata.count("TypeDef");
    const end = isLast ? metadata.count(list) + 1 : metadata.number("TypeDef", typeRow + 1, 4);
    this.fieldAttributes ??= this.readFieldAttributes();
    const fields: FieldDefinition[] = [];
    for (let index = metadata.number("TypeDef", typeRow, 4); index < end; index++) {
      const row = list === "Field" ? index : metadata.number(list, index, 0);
      const traits = instanceFieldTraits(metadata.number("Field", row, 0));
      if (!traits) continue;
      fields.push({
        name: metadata.string("Field", row, 1),
        ...traits,
        attributes: this.fieldAttributes.get(row) ?? [],
        type: () => this.located(() => this.fieldType(row, typeArguments)),
      });
    }
    return fields;
  }

  private fieldType(row: number, typeArguments: readonly ClrType[]): ClrType {
    const signature = this.metadata.blob("Field", row, 2);
    signature.skip(1);
    return readType(signature, { nameOf: (token) => this.nameOf(token), typeArguments });
  }

  private readFieldAttributes(): Map<number, string[]> {
    const { metadata } = this;
    const firstMethods = Array.from({ length: metadata.count("TypeDef") }, (_, i) =>
      metadata.number("TypeDef", i + 1, 5),
    );
    const attributes = new Map<number, string[]>();
    for (let row = 1; row <= metadata.count("CustomAttribute"); row++) {
      const parent = metadata.token("CustomAttribute", row, 0);
      if (parent.table !== "Field") continue;
      const method = metadata.token("CustomAttribute", row, 1);
      const owner: Token =
        method.table === "MemberRef"
          ? metadata.token("MemberRef", method.row, 0)
          : { table: "TypeDef", row: lastAtOrBefore(firstMethods, method.row) + 1 };
      if (owner.table !== "TypeDef" && owner.table !== "TypeRef") continue;
      appendTo(attributes, parent.row, fullNameOf(this.nameOf(owner)));
    }
    return attributes;
  }

  private nameOf({ table, row }: Token, depth: number = 0): ManagedType {
    if (table !== "TypeDef" && table !== "TypeRef")
      throw new UnityError("CORRUPT", "a signature refers to something that is not a type");
    if (depth > MAX_NESTING) throw new UnityError("CORRUPT", `${table} ${row} is nested in itself`);
    const { metadata } = this;
    const name = metadata.string(table, row, 1);
    const scope: Token =
      table === "TypeRef" ? metadata.token(table, row, 0) : { table, row: this.outerRows.get(row) ?? 0 };
    if (scope.table === table && scope.row > 0) {
      const outer = this.nameOf(scope, depth + 1);
      return { ...outer, class: `${outer.class}/${name}` };
    }
    const asm = scope.table === "AssemblyRef" ? metadata.string("AssemblyRef", scope.row, 6) : this.name;
    return { class: name, ns: metadata.string(table, row, 2), asm };
  }

  private located<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw locateError(error, `${this.name}.dll`);
    }
  }
}
