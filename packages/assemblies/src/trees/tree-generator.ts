// Unity's rules for which fields of a script are stored, and how.

import {
  aligned,
  arrayNode,
  checkLimit,
  type Limits,
  structNode,
  TypeFlag,
  type TypeTreeNode,
  UnityError,
  type UnityVersion,
  versionAtLeast,
} from "@unity-asset-kit/core";
import type { AssemblySet } from "../assembly-set";
import { type ClrType, elementOf, isDictionary, type NamedType, simpleNameOf } from "../clr/clr-type";
import type { FieldDefinition } from "../clr/definitions";
import { engineStructNode } from "./engine-structs";
import { hasAttribute, isDelegate, type Lineage, lineageOf } from "./hierarchy";
import {
  EditorFlag,
  engineVectorNode,
  flagged,
  managedReferenceNode,
  primitiveNode,
  registryNode,
  scriptPointerNode,
  textNode,
} from "./script-nodes";

/** Generic classes can bring new types at every level. Real scripts have a few thousand distinct fields at most. */
const MAX_STEPS = 100_000;
const MAX_TYPES = 10_000;
const FIXED_BUFFER = "System.Runtime.CompilerServices.FixedBufferAttribute";

/** How an array of such values is stored depends on the kind. */
interface Value {
  kind: "engine" | "pointer" | "class";
  node: TypeTreeNode;
}

/** Makes the fields of one script or referenced class. */
export class TreeGenerator {
  private readonly values = new Map<string, Value | undefined>();
  private readonly lineages = new Map<string, Lineage>();
  /** The deepest level whose fields may be classes or arrays. A script's own fields are at level 0. */
  private readonly lastLevel: number;
  private hasReferences = false;
  private steps = 0;

  constructor(
    private readonly assemblies: AssemblySet,
    private readonly version: UnityVersion,
    private readonly limits: Limits,
  ) {
    const isDeep = version.major === 2019 ? versionAtLeast(version, 2019, 4, 9) : versionAtLeast(version, 2020, 1, 4);
    this.lastLevel = isDeep ? 10 : 7;
  }

  rootFields(type: NamedType): TypeTreeNode[] {
    const fields = this.fields(type, 0);
    if (!this.hasReferences) return fields;
    if (!versionAtLeast(this.version, 6000, 7)) return [...fields, registryNode(this.version)];
    return [{ ...fields[0], typeFlags: fields[0].typeFlags | TypeFlag.registryFrame }, ...fields.slice(1)];
  }

  private fields(owner: NamedType, level: number): TypeTreeNode[] {
    checkLimit(this.limits, "depth", level, `the nesting of fields in ${owner.fullName}`);
    const nodes: TypeTreeNode[] = [];
    for (const definition of this.lineage(owner).definitions.toReversed()) {
      if (definition.isPartial) throw this.assemblies.notFound(definition.type);
      for (const field of definition.fields()) {
        if (++this.steps > MAX_STEPS)
          throw new UnityError("LIMIT", `${owner.fullName} has more than ${MAX_STEPS} fields, counting nested ones`);
        const node = field.isExcluded ? undefined : this.field(field, owner, level);
        if (!node) continue;
        const named = { ...node, name: field.name };
        nodes.push(hasAttribute(field, "HideInInspector") ? flagged(named, EditorFlag.hidden) : named);
      }
    }
    return nodes;
  }

  private field(field: FieldDefinition, owner: NamedType, level: number): TypeTreeNode | undefined {
    const byReference = hasAttribute(field, "SerializeReference") && versionAtLeast(this.version, 2019, 3);
    if (!field.isPublic && !byReference && !hasAttribute(field, "SerializeField")) return undefined;
    const type = field.type();
    if (field.attributes.includes(FIXED_BUFFER)) return this.fixedBuffer(type);
    if (type.kind === "named" && isDictionary(type) && versionAtLeast(this.version, 6000, 6)) {
      return hasAttribute(field, "SerializeField") && !byReference ? this.dictionary(type, level) : undefined;
    }
    const element = elementOf(type);
    const single = element ?? type;
    if (single.kind !== "named" || elementOf(single) || (element && level > this.lastLevel)) return undefined;
    if (byReference && this.canBeReference(single)) return this.reference(single, element !== undefined);
    // Unity skips a field that has its owner's type. Its depth warnings show that generic classes are an exception.
    const isOwner = single.key === owner.key && single.typeArguments.length === 0;
    if (!element && isOwner && !this.lineage(owner).isObject) return undefined;

    const value = this.value(single, level);
    if (!value) return undefined;
    const { kind, node } = value;
    if (!element) return node.children.length === 0 && kind === "engine" && node.byteSize < 4 ? aligned(node) : node;
    if (kind === "engine") return engineVectorNode(field.name, node, this.version);
    return structNode(kind === "pointer" ? "vector" : node.type, field.name, [arrayNode(node)]);
  }

  private canBeReference(type: NamedType): boolean {
    if (type.isValueType || type.fullName === "System.String" || primitiveNode(type.fullName, this.version))
      return false;
    if (engineStructNode(type.fullName, this.version)) return true;
    return !this.lineage(type).isObject && !isDelegate(type, this.assemblies, this.version);
  }

  /** A dictionary is stored like an array of structs that have the two fields `key` and `value`. */
  private dictionary(type: NamedType, level: number): TypeTreeNode | undefined {
    const [keyType] = type.typeArguments;
    if (level > this.lastLevel || elementOf(keyType) || isDictionary(keyType)) return undefined;
    const [key, value] = ["key", "value"].map((name, index) => {
      const attributes = ["UnityEngine.SerializeField"];
      const member = { name, isPublic: true, isExcluded: false, attributes, type: () => type.typeArguments[index] };
      const node = this.field(member, type, level + 1);
      return node && { ...node, name };
    });
    if (!key || !value) return undefined;
    const entry = structNode("SerializedKeyValue`2", "data", [key, value]);
    return structNode(entry.type, "data", [arrayNode(entry)]);
  }

  private reference(type: NamedType, isArray: boolean): TypeTreeNode {
    this.hasReferences = true;
    if (!isArray) return managedReferenceNode("managedReference", this.version);
    const items = arrayNode(managedReferenceNode("managedRefArrayItem", this.version));
    return { ...structNode(simpleNameOf(type), "data", [items]), typeFlags: TypeFlag.referenceArray };
  }

  /** The compiler wraps the buffer in a struct whose one field has the element's type. */
  private fixedBuffer(wrapper: ClrType): TypeTreeNode | undefined {
    if (wrapper.kind !== "named" || !versionAtLeast(this.version, 2017)) return undefined;
    const element = this.wrappedPrimitive(this.lineage(wrapper));
    return element && engineVectorNode("data", element, this.version);
  }

  private wrappedPrimitive({ definitions }: Lineage): TypeTreeNode | undefined {
    const type = definitions.at(0)?.fields().at(0)?.type();
    return type?.kind === "named" ? primitiveNode(type.fullName, this.version) : undefined;
  }

  /** Equal types at one level share a node. Otherwise a few mutually recursive classes would make millions of nodes. */
  private value(type: NamedType, level: number): Value | undefined {
    const key = `${level} ${type.key}`;
    if (this.values.size > MAX_TYPES)
      throw new UnityError("LIMIT", `the script's fields have more than ${MAX_TYPES} types`);
    if (!this.values.has(key)) this.values.set(key, this.makeValue(type, level));
    return this.values.get(key);
  }

  private makeValue(type: NamedType, level: number): Value | undefined {
    const { version } = this;
    const { fullName, typeArguments } = type;
    const known =
      fullName === "System.String"
        ? textNode("data")
        : (primitiveNode(fullName, version) ?? engineStructNode(fullName, version));
    if (known) return { kind: "engine", node: known };
    if (fullName === "UnityEngine.LazyLoadReference`1" && typeArguments[0]?.kind === "named") {
      return { kind: "pointer", node: scriptPointerNode(simpleNameOf(typeArguments[0]), version) };
    }

    const lineage = this.lineage(type);
    if (lineage.isEnum) {
      const node = this.wrappedPrimitive(lineage);
      return node && node.byteSize <= 4 ? { kind: "engine", node } : undefined;
    }
    if (level > this.lastLevel && !lineage.isStruct) return undefined;
    const isAllowed =
      typeArguments.length === 0 || versionAtLeast(version, 2020) || fullName === "UnityEngine.ExposedReference`1";
    if (lineage.isObject) return { kind: "pointer", node: scriptPointerNode(simpleNameOf(type), version) };
    const definition = lineage.definitions.at(0);
    if (!isAllowed || !definition?.isSerializable || definition.isAbstract) return undefined;
    if (lineage.isStruct && !versionAtLeast(version, 4, 5)) return undefined;
    return { kind: "class", node: structNode(simpleNameOf(type), "data", this.fields(type, level + 1)) };
  }

  private lineage(type: NamedType): Lineage {
    const key = `${type.isValueType} ${type.key}`;
    const lineage = this.lineages.get(key) ?? lineageOf(type, this.assemblies, this.version);
    this.lineages.set(key, lineage);
    return lineage;
  }
}
