import { type FieldPlace, placeOfField } from "@unity-asset-kit/binary";
import {
  type Limits,
  parseUnityVersion,
  stringNode,
  structNode,
  type TypeTreeNode,
  unlessFaulty,
} from "@unity-asset-kit/core";
import { builtinFieldNames, builtinLayout } from "@unity-asset-kit/layouts";
import { MONO_BEHAVIOUR } from "./layout";

const SHADER = 48;

/**
 * Where the objects of one type have their name and their script. Each is `undefined` if it has no single, simple
 * place.
 */
export interface LeadingPlaces {
  readonly name: FieldPlace | undefined;
  readonly script: FieldPlace | undefined;
}

/** Files share their trees, so the places in each tree are worked out once for an environment. */
export class PlaceFinder {
  readonly #limits: Limits;
  readonly #known = new Map<TypeTreeNode, LeadingPlaces>();

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  inTree(tree: TypeTreeNode): LeadingPlaces {
    return this.#known.get(tree) ?? this.#find(tree);
  }

  /** The places on which all of `trees` agree. */
  inAll(trees: readonly TypeTreeNode[]): LeadingPlaces {
    const all = trees.map((tree) => this.inTree(tree));
    return { name: agreed(all.map(({ name }) => name)), script: agreed(all.map(({ script }) => script)) };
  }

  #find(tree: TypeTreeNode): LeadingPlaces {
    const place = (key: string): FieldPlace | undefined => unlessFaulty(() => placeOfField(tree, key, this.#limits));
    // A built shader has its name further in.
    const places = { name: tree.type === "Shader" ? undefined : place("m_Name"), script: place("m_Script") };
    this.#known.set(tree, places);
    return places;
  }
}

function agreed(places: readonly (FieldPlace | undefined)[]): FieldPlace | undefined {
  const first = places[0];
  return places.every((place) => place === first || JSON.stringify(place) === JSON.stringify(first))
    ? first
    : undefined;
}

const NO_FIELDS: TypeTreeNode = structNode("Object", "Base", []);
export const NAMED_OBJECT: TypeTreeNode = structNode("NamedObject", "Base", [stringNode("m_Name")]);

const headsByClass = new Map<string, TypeTreeNode[]>();

/**
 * Trees that have the name field where a class's built-in layouts do. Most classes have the name first or not at all,
 * and then their whole layout, which may have thousands of fields, need not be built.
 */
export function builtinHeads(classId: number, versionText: string | undefined): TypeTreeNode[] {
  const key = `${classId} ${versionText}`;
  const known = headsByClass.get(key);
  if (known) return known;
  const version = parseUnityVersion(versionText);
  const heads = (version ? [version, { china: true, ...version }] : []).flatMap((edition) => {
    const nameIndex = builtinFieldNames(classId, edition)?.indexOf("m_Name");
    if (nameIndex === undefined) return [];
    if (nameIndex > 0 || classId === SHADER || classId === MONO_BEHAVIOUR) return builtinLayout(classId, edition) ?? [];
    return nameIndex === 0 ? NAMED_OBJECT : NO_FIELDS;
  });
  // An empty result is not cached, because a browser may load the layouts of less common classes later.
  if (heads.length > 0) headsByClass.set(key, heads);
  return heads;
}
