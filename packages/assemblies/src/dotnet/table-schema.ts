// The columns of the metadata tables: ECMA-335, II.22 and II.24.2.6. A table can only be found by adding up the
// sizes of all tables before it, so the unused tables are described too.

/** The tables are in the order of their numbers. A column is a byte count, a heap, a table, or a coded index. */
export const TABLES = {
  Module: "2 string guid guid guid",
  TypeRef: "ResolutionScope string string",
  TypeDef: "4 string string TypeDefOrRef Field MethodDef",
  FieldPtr: "Field",
  Field: "2 string blob",
  MethodPtr: "MethodDef",
  MethodDef: "4 2 2 string blob Param",
  ParamPtr: "Param",
  Param: "2 2 string",
  InterfaceImpl: "TypeDef TypeDefOrRef",
  MemberRef: "MemberRefParent string blob",
  Constant: "2 HasConstant blob",
  CustomAttribute: "HasCustomAttribute CustomAttributeType blob",
  FieldMarshal: "HasFieldMarshal blob",
  DeclSecurity: "2 HasDeclSecurity blob",
  ClassLayout: "2 4 TypeDef",
  FieldLayout: "4 Field",
  StandAloneSig: "blob",
  EventMap: "TypeDef Event",
  EventPtr: "Event",
  Event: "2 string TypeDefOrRef",
  PropertyMap: "TypeDef Property",
  PropertyPtr: "Property",
  Property: "2 string blob",
  MethodSemantics: "2 MethodDef HasSemantics",
  MethodImpl: "TypeDef MethodDefOrRef MethodDefOrRef",
  ModuleRef: "string",
  TypeSpec: "blob",
  ImplMap: "2 MemberForwarded string ModuleRef",
  FieldRva: "4 Field",
  EncLog: "4 4",
  EncMap: "4",
  Assembly: "4 2 2 2 2 4 blob string string",
  AssemblyProcessor: "4",
  AssemblyOs: "4 4 4",
  AssemblyRef: "2 2 2 2 4 blob string string blob",
  AssemblyRefProcessor: "4 AssemblyRef",
  AssemblyRefOs: "4 4 4 AssemblyRef",
  File: "4 string blob",
  ExportedType: "4 4 string string Implementation",
  ManifestResource: "4 4 string Implementation",
  NestedClass: "TypeDef TypeDef",
  GenericParam: "2 2 TypeOrMethodDef string",
  MethodSpec: "MethodDefOrRef blob",
  GenericParamConstraint: "GenericParam TypeDefOrRef",
} as const;

export type TableName = keyof typeof TABLES;

/** The tables that a coded index can name, in the order of their tags. */
export const CODED_INDEXES: Readonly<Record<string, readonly (TableName | undefined)[]>> = {
  TypeDefOrRef: ["TypeDef", "TypeRef", "TypeSpec"],
  HasConstant: ["Field", "Param", "Property"],
  // biome-ignore format: a long list of short names
  HasCustomAttribute: [
    "MethodDef", "Field", "TypeRef", "TypeDef", "Param", "InterfaceImpl", "MemberRef", "Module", "DeclSecurity",
    "Property", "Event", "StandAloneSig", "ModuleRef", "TypeSpec", "Assembly", "AssemblyRef", "File", "ExportedType",
    "ManifestResource", "GenericParam", "GenericParamConstraint", "MethodSpec",
  ],
  HasFieldMarshal: ["Field", "Param"],
  HasDeclSecurity: ["TypeDef", "MethodDef", "Assembly"],
  MemberRefParent: ["TypeDef", "TypeRef", "ModuleRef", "MethodDef", "TypeSpec"],
  HasSemantics: ["Event", "Property"],
  MethodDefOrRef: ["MethodDef", "MemberRef"],
  MemberForwarded: ["Field", "MethodDef"],
  Implementation: ["File", "AssemblyRef", "ExportedType"],
  CustomAttributeType: [undefined, undefined, "MethodDef", "MemberRef", undefined],
  ResolutionScope: ["Module", "ModuleRef", "AssemblyRef", "TypeRef"],
  TypeOrMethodDef: ["TypeDef", "MethodDef"],
};

/** A row of some table. Rows count from 1, and 0 is none. */
export interface Token {
  table: TableName | undefined;
  row: number;
}

export function tagBits(codedIndex: string): number {
  return 32 - Math.clz32(CODED_INDEXES[codedIndex].length - 1);
}

export function decodeToken(codedIndex: string, value: number): Token {
  const bits = tagBits(codedIndex);
  return { table: CODED_INDEXES[codedIndex][value & ((1 << bits) - 1)], row: value >>> bits };
}
