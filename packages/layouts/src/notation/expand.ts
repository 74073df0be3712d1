// Turns definitions into the type tree of one Unity version.

import {
  aligned,
  arrayNode,
  leafNode,
  structNode,
  type TypeTreeNode,
  UnityError,
  versionAtLeast,
} from "@unity-asset-kit/core";
import type { Catalog } from "./catalog";
import type { Statement, TypeExpression } from "./syntax";
import { type Edition, inRanges } from "./version-range";

const PRIMITIVE_SIZES: Readonly<Record<string, number>> = {
  bool: 1,
  char: 1,
  SInt8: 1,
  UInt8: 1,
  SInt16: 2,
  UInt16: 2,
  int: 4,
  SInt32: 4,
  "unsigned int": 4,
  UInt32: 4,
  "Type*": 4,
  float: 4,
  SInt64: 8,
  UInt64: 8,
  FileSize: 8,
  double: 8,
};

/** From Unity 4.3, type trees name these types by the C++ types that they stand for. */
const RENAMED_IN_4_3: Readonly<Record<string, string>> = { SInt32: "int", UInt32: "unsigned int" };

interface Target {
  readonly catalog: Catalog;
  readonly version: Edition;
  /** The nodes made so far, by type. A class can use one type hundreds of times. */
  readonly expanded: Map<string, TypeTreeNode>;
}

interface StructDraft {
  typeName: string;
  version: number;
  readonly fields: TypeTreeNode[];
}

type Bindings = ReadonlyMap<string, TypeExpression>;

export function expandDefinition(catalog: Catalog, name: string, version: Edition): TypeTreeNode {
  return expandType({ catalog, version, expanded: new Map() }, { name, args: [] }, "Base");
}

/** The names of the fields at the root of a definition's tree, without the work of expanding their types. */
export function fieldNamesOf(catalog: Catalog, name: string, version: Edition): string[] {
  const namesIn = (body: readonly Statement[]): string[] => {
    const names: string[] = [];
    for (const statement of body) {
      if (statement.kind === "fields") names.push(...statement.names);
      else if (statement.kind === "include") names.push(...fieldNamesOf(catalog, statement.type.name, version));
      else if (statement.kind === "when") {
        names.push(...namesIn(inRanges(version, statement.ranges) ? statement.body : statement.otherwise));
      }
    }
    return names;
  };
  const definition = catalog.find(name);
  if (definition && definition.kind !== "type") return namesIn(definition.body);
  return expandDefinition(catalog, name, version).children.map((field) => field.name);
}

function expandType(target: Target, type: TypeExpression, name: string): TypeTreeNode {
  const key = spelling(type);
  const node = target.expanded.get(key) ?? expandAnew(target, type, "");
  target.expanded.set(key, node);
  return name === "" ? node : { ...node, name };
}

function spelling({ name, args }: TypeExpression): string {
  return args.length === 0 ? name : `${name}<${args.map(spelling).join()}>`;
}

function expandAnew(target: Target, type: TypeExpression, name: string): TypeTreeNode {
  if (Object.hasOwn(PRIMITIVE_SIZES, type.name)) return primitive(target, type.name, name);
  if (type.name === "EntityId") return leafNode(type.name, name, versionAtLeast(target.version, 6000, 5) ? 8 : 4);
  if (type.name === "TypelessData") return array(target, primitive(target, "UInt8", "data"), type.name, name);
  if (type.name === "Array") return array(target, expandType(target, soleArgument(type), "data"), type.name, name);
  if (type.name === "aligned") return aligned(expandType(target, soleArgument(type), name));
  if (type.name === "PPtr") return pointer(target, soleArgument(type).name, name);

  const definition = target.catalog.find(type.name) ?? fail(`${type.name} is not defined`);
  const { parameters } = definition;
  if (parameters.length !== type.args.length) fail(`${type.name} takes ${parameters.length} type arguments`);
  const bindings = new Map(parameters.map((parameter, index) => [parameter, type.args[index]]));
  if (definition.kind === "type") {
    const choice = definition.choices.find(({ ranges }) => inRanges(target.version, ranges));
    if (!choice) fail(`${type.name} has no choice for Unity ${target.version.major}.${target.version.minor}`);
    return expandType(target, substitute(choice.type, bindings), name);
  }
  const draft: StructDraft = { typeName: definition.typeName, version: 1, fields: [] };
  applyStatements(target, definition.body, bindings, draft);
  return { ...structNode(draft.typeName, name, draft.fields), version: draft.version };
}

function applyStatements(target: Target, body: readonly Statement[], bindings: Bindings, draft: StructDraft): void {
  const { fields } = draft;
  for (const statement of body) {
    if (statement.kind === "when") {
      const holds = inRanges(target.version, statement.ranges);
      applyStatements(target, holds ? statement.body : statement.otherwise, bindings, draft);
    } else if (statement.kind === "align") {
      fields.push(aligned(fields.pop() ?? fail("align follows no field")));
    } else if (statement.kind === "version") {
      draft.version = statement.version;
    } else if (statement.kind === "as") {
      draft.typeName = statement.typeName;
    } else {
      const node = expandType(target, substitute(statement.type, bindings), "");
      if (statement.kind === "fields") {
        fields.push(...statement.names.map((name) => ({ ...node, name })));
      } else {
        fields.push(...node.children);
        // As in the engine, where a class has the version of its base class unless it sets its own.
        if (draft.version === 1) draft.version = node.version;
      }
    }
  }
}

function substitute(type: TypeExpression, bindings: Bindings): TypeExpression {
  if (bindings.size === 0) return type;
  return bindings.get(type.name) ?? { name: type.name, args: type.args.map((arg) => substitute(arg, bindings)) };
}

function primitive({ version }: Target, type: string, name: string): TypeTreeNode {
  const written = versionAtLeast(version, 4, 3) ? (RENAMED_IN_4_3[type] ?? type) : type;
  return leafNode(written, name, PRIMITIVE_SIZES[type]);
}

function array(target: Target, element: TypeTreeNode, type: string, name: string): TypeTreeNode {
  return { ...arrayNode(element, type, name), children: [primitive(target, "SInt32", "size"), element] };
}

function pointer(target: Target, className: string, name: string): TypeTreeNode {
  const pathId = primitive(target, versionAtLeast(target.version, 5) ? "SInt64" : "SInt32", "m_PathID");
  return structNode(`PPtr<${className}>`, name, [primitive(target, "SInt32", "m_FileID"), pathId]);
}

function soleArgument(type: TypeExpression): TypeExpression {
  return type.args.length === 1 ? type.args[0] : fail(`${type.name} takes one type argument`);
}

function fail(problem: string): never {
  throw new UnityError("INVALID_ARGUMENT", `layout: ${problem}`);
}
