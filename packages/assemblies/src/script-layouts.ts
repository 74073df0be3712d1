import {
  type Limits,
  type ManagedType,
  structNode,
  type TypeTreeNode,
  UnityError,
  type UnityVersion,
} from "@unity-asset-kit/core";
import { AssemblySet } from "./assembly-set";
import { type NamedType, namedType, simpleNameOf } from "./clr/clr-type";
import { assemblyName, type CodeFile } from "./clr/code-file";
import { parseTypeName } from "./clr/type-name";
import { type Il2CppFiles, Il2CppGame } from "./il2cpp/il2cpp-game";
import { TreeGenerator } from "./trees/tree-generator";

export interface ScriptLayoutsOptions {
  limits: Limits;
  /** Called once for each DLL that cannot be read, and once if the IL2CPP files cannot be read. */
  onWarning(error: UnityError): void;
  /** The files of an IL2CPP game. They supply the assemblies for which no DLL is given. */
  il2cpp?: Il2CppFiles;
}

interface Script {
  fields: TypeTreeNode[];
  /** The complete trees, keyed by the base tree whose fields come first. */
  trees: WeakMap<TypeTreeNode, TypeTreeNode>;
}

const NO_BASE: TypeTreeNode = structNode("", "Base", []);

/**
 * Type trees made from a game's assemblies. Equal arguments give the same node, so that its compiled reader is reused.
 * Each method gives `undefined` if the assembly lacks the class, and throws if an assembly that it needs is missing.
 */
export class ScriptLayouts {
  private readonly assemblies: AssemblySet;
  private readonly limits: Limits;
  private readonly scripts = new Map<string, Script | UnityError | undefined>();

  constructor(files: readonly CodeFile[], options: ScriptLayoutsOptions) {
    const warn = (error: UnityError): void => options.onWarning(error);
    const il2cpp = options.il2cpp && new Il2CppGame(options.il2cpp, options.limits, warn);
    this.assemblies = new AssemblySet(files, warn, il2cpp);
    this.limits = options.limits;
  }

  /** The tree of a MonoBehaviour: the fields of `base`, followed by the fields of its script. */
  monoBehaviour(type: ManagedType, version: UnityVersion, base: TypeTreeNode): TypeTreeNode | undefined {
    return this.tree(type, version, base, base.type);
  }

  /** The tree of a `[SerializeReference]` value's class, named as its registry names it. */
  reference(type: ManagedType, version: UnityVersion): TypeTreeNode | undefined {
    return this.tree(type, version, NO_BASE, simpleNameOf({ ...type, class: type.class.split("[")[0] }));
  }

  private tree(
    type: ManagedType,
    version: UnityVersion,
    base: TypeTreeNode,
    typeName: string,
  ): TypeTreeNode | undefined {
    const key = `${version.major}.${version.minor}.${version.patch}\0${type.asm}\0${type.ns}\0${type.class}`;
    if (!this.scripts.has(key)) this.scripts.set(key, this.generate(type, version));
    const script = this.scripts.get(key);
    if (script instanceof UnityError) throw script;
    if (!script) return undefined;
    const tree = script.trees.get(base) ?? structNode(typeName, base.name, [...base.children, ...script.fields]);
    script.trees.set(base, tree);
    return tree;
  }

  /** An error is returned so that it can be cached, because thousands of objects may share the script. */
  private generate(name: ManagedType, version: UnityVersion): Script | UnityError | undefined {
    try {
      const type = this.find(name);
      if (!type) return undefined;
      return {
        fields: new TreeGenerator(this.assemblies, version, this.limits).rootFields(type),
        trees: new WeakMap(),
      };
    } catch (error) {
      if (error instanceof UnityError) return error;
      throw error;
    }
  }

  private find(name: ManagedType): NamedType | undefined {
    const type = parseTypeName(name);
    if (type.kind !== "named") return undefined;
    const found = this.assemblies.find(type);
    if (typeof found === "string") throw this.assemblies.notFound(type);
    if (found) return type;
    // A MonoScript names a nested class without its outer classes.
    const nested = this.assemblies.open(assemblyName(name.asm))?.findNested(name.class);
    return nested && (name.ns === "" || name.ns === nested.ns) ? namedType(nested) : undefined;
  }
}
