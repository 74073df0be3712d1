// Derives the TypeScript type of each class's value from its built-in layouts of all versions.

import { className, resolveLimits } from "@unity-asset-kit/core";
import { objectShape } from "../../packages/binary/src/typetree/classify";
import type { ScalarType } from "../../packages/binary/src/typetree/scalars";
import { type Shape, type StructShape, UNPARSED } from "../../packages/binary/src/typetree/shape";
import { builtinClassIds, builtinLayout, commonCatalog, layoutVersions } from "../../packages/layouts/src/builtin";

const SCRIPT_FIELDS = [`${UNPARSED}?: Uint8Array`, "[scriptField: string]: Fields[string]"];

export function generate(): string {
  const declarations = new Declarations();
  // The classes of the further topics give `Fields`. Programs rely on that, and a narrower type would break them.
  const typed = builtinClassIds().filter((id) => commonCatalog().find(className(id)));
  const classes = typed.map((id) => {
    const name = className(id);
    const members = declarations.members(shapesOfClass(id));
    return `${name}: ${declarations.declare(name, name === "MonoBehaviour" ? [...members, ...SCRIPT_FIELDS] : members)}`;
  });
  return `import type { Fields, PPtr } from "./unity-object";

/**
 * The value of each common class. A field that only some Unity versions have is optional.
 *
 * @example
 * const area = (texture: ClassValues["Texture2D"]): number => texture.m_Width * texture.m_Height;
 */
export interface ClassValues ${block(classes)}

${declarations.text}
`;
}

function shapesOfClass(id: number): StructShape[] {
  const trees = layoutVersions(id).flatMap((version) => builtinLayout(id, version) ?? []);
  return trees.map((tree) => objectShape(tree, resolveLimits()));
}

/** Each method takes the shapes that one value has in different versions. */
class Declarations {
  private readonly namesByBody = new Map<string, string>();
  private readonly uses = new Map<string, number>();

  get text(): string {
    return [...this.namesByBody].map(([body, name]) => `interface ${name} ${body}`).join("\n\n");
  }

  /** Unity's names repeat, and some are also those of the platform's globals, so each gets a suffix. */
  declare(unityName: string, members: readonly string[]): string {
    const body = `/* ${unityName} */ ${block(members)}`;
    const known = this.namesByBody.get(body);
    if (known) return known;
    const stem = `${unityName.replace(/\W/g, "")}Fields`;
    const use = (this.uses.get(stem) ?? 0) + 1;
    const name = use === 1 ? stem : `${stem}${use}`;
    this.uses.set(stem, use);
    this.namesByBody.set(body, name);
    return name;
  }

  members(structs: readonly StructShape[]): string[] {
    const byKey = new Map<string, Shape[]>();
    for (const { key, shape } of structs.flatMap(({ fields }) => fields)) {
      byKey.set(key, [...(byKey.get(key) ?? []), shape]);
    }
    return [...byKey].map(([key, shapes]) => {
      const name = /^[a-z_]\w*$/i.test(key) ? key : JSON.stringify(key);
      return `${name}${shapes.length < structs.length ? "?" : ""}: ${this.union(shapes)}`;
    });
  }

  private union(shapes: readonly Shape[]): string {
    const choices = new Set<string>();
    const structs: StructShape[] = [];
    const pairs: StructShape[] = [];
    const elements: Shape[] = [];
    for (const shape of shapes) {
      const pointee = /^PPtr<(\w+)>$/.exec(shape.node.type)?.[1];
      if (pointee) choices.add(`PPtr<"${pointee}">`);
      else if (shape.kind === "struct") structs.push(shape);
      else if (shape.kind === "pair") pairs.push(shape);
      else if (shape.kind === "array") elements.push(shape.element);
      else if (shape.kind === "scalar") choices.add(scalar(shape.type));
      else if (shape.kind === "numbers") choices.add(`${shape.type}Array`);
      else if (shape.kind === "string") choices.add("string");
      else throw new Error(`the field ${shape.node.name} is of the kind ${shape.kind}, which has no type here`);
    }
    if (structs.length > 0) choices.add(this.declare(structs[0].node.type, this.members(structs)));
    if (pairs.length > 0) {
      const halves = [0, 1].map((half) => this.union(pairs.map(({ fields }) => fields[half].shape)));
      // Old versions have a pair where later ones have a struct. Code for the later ones need not test for the pair.
      const keys = new Set(structs.flatMap(({ fields }) => fields.map(({ key }) => JSON.stringify(key))));
      const named = keys.size > 0 ? ` & { ${[...keys].map((key) => `${key}?: Fields[string]`).join("; ")} }` : "";
      choices.add(`[${halves.join(", ")}]${named}`);
    }
    if (elements.length > 0) choices.add(`Array<${this.union(elements)}>`);
    return [...choices].join(" | ");
  }
}

function scalar(type: ScalarType): string {
  if (type === "Bool") return "boolean";
  return type.startsWith("Big") ? "bigint" : "number";
}

function block(members: readonly string[]): string {
  return `{\n${members.map((member) => `  ${member};\n`).join("")}}`;
}
