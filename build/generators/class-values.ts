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
    const shapes = shapesOfClass(id);
    const members = [...declarations.members(shapes), ...(name === "MonoBehaviour" ? SCRIPT_FIELDS : [])];
    return `/** ${describeClass(id, shapes)} */\n  ${name}: ${declarations.declare(name, members)}`;
  });
  return `import type { Fields, PPtr } from "./unity-object";

/**
 * The type of the value that \`read()\` gives, for each common class by its name. {@link Environment.ofType} and
 * {@link UnityObject.resolve} use these types, so you need to name one only to declare a variable or a parameter.
 *
 * A field that only some Unity versions have is optional, and a field whose type changed is a union. The types describe
 * release builds. A class that is not listed here has the type {@link Fields}.
 *
 * @example
 * const area = (value: ClassValues["Texture2D"]): number => value.m_Width * value.m_Height;
 * const large = env.ofType("Texture2D").filter((texture) => area(texture.read()) > 2048 * 2048);
 */
export interface ClassValues ${block(classes)}

${declarations.text}
`;
}

function shapesOfClass(id: number): StructShape[] {
  const trees = layoutVersions(id).flatMap((version) => builtinLayout(id, version) ?? []);
  return trees.map((tree) => objectShape(tree, resolveLimits()));
}

/** The types of the values are not exported, so this line is where the API reference shows a class's fields. */
function describeClass(id: number, shapes: readonly StructShape[]): string {
  const keys = shapes.flatMap(({ fields }) => fields.map(({ key }) => key));
  const isInAll = (key: string): boolean => keys.filter((other) => other === key).length === shapes.length;
  const sentence = (start: string, names: string[]): string =>
    names.length === 0 ? "" : ` ${start} ${[...new Set(names)].map((name) => `\`${name}\``).join(", ")}.`;
  const optional = keys.filter((key) => !isInAll(key));
  return [
    `Class id ${id}.`,
    sentence("It always has", keys.filter(isInAll)),
    sentence("In some Unity versions it has", optional),
    className(id) === "MonoBehaviour" ? ` Its script's fields follow, or \`${UNPARSED}\` if they are not known.` : "",
  ].join("");
}

/** Each method takes the shapes that one value has in different versions. */
class Declarations {
  private readonly namesByBody = new Map<string, string>();
  private readonly uses = new Map<string, number>();

  get text(): string {
    return [...this.namesByBody].map(([body, name]) => `interface ${name} ${body}`).join("\n\n");
  }

  /** Unity's type names repeat, and some clash with JavaScript's globals, so each interface name gets a suffix. */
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
      // Old versions have a pair where later ones have a struct. These keys let code for the struct compile.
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
