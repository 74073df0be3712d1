// The traits that identify an object in every build, whatever its path id and the hash in its bundle's name.
import {
  asText,
  type Fields,
  orFault,
  scriptNameOf,
  UnityError,
  type UnityFile,
  type UnityObject,
} from "@unity-asset-kit/core";
import { withoutHashes } from "./content";
import { type AnyPointer, asPointer } from "./values";

export interface Identity {
  /** The class, followed by the C# class of a MonoBehaviour or MonoScript. */
  kind: string;
  name: string;
  /** The container path, or an empty text. */
  path: string;
  /** The names of the GameObjects from the root down to this one, or to the one that has this component. */
  place: string;
  /** Tells apart siblings of one name, and components of one kind on one GameObject, by their order. */
  order: string;
  /** The GameObject of a component. */
  owner?: UnityObject;
}

type Position = Pick<Identity, "place" | "order" | "owner">;

const NOWHERE: Position = { place: "", order: "" };

export const stablePathOf = (file: UnityFile): string => withoutHashes(file.path).toLowerCase();

export function identitiesOf(files: readonly UnityFile[]): Map<UnityObject, Identity> {
  const identities = new Map<UnityObject, Identity>();
  for (const file of files) {
    const kinds = new Map(file.objects.map((object) => [object, kindOf(object)]));
    const positions = positionsIn(file, kinds);
    for (const [object, kind] of kinds) {
      const path = object.containerPath?.toLowerCase() ?? "";
      identities.set(object, { kind, name: nameOf(object), path, ...(positions.get(object) ?? NOWHERE) });
    }
  }
  return identities;
}

function kindOf(object: UnityObject): string {
  if (object.type === "MonoScript") {
    const script = orFault(() => object.script);
    if (script && !(script instanceof UnityError)) return `MonoScript ${script.asm} ${script.ns}`;
  }
  const script = scriptNameOf(object);
  return script === undefined ? object.type : `${object.type} ${script}`;
}

function nameOf(object: UnityObject): string {
  if (object.type === "AssetBundle") return withoutHashes(object.name);
  // The name of a sprite atlas's page ends in a hash of its content.
  if (object.type === "Texture2D") return object.name.replace(/^(sactx-.*)-[0-9a-f]{8}$/, "$1");
  return object.name || (object.type === "Shader" ? asText(fieldsOf(object).m_ParsedForm?.m_Name) : "");
}

/** An object that cannot be read is matched without its fields. The comparison reports the error later. */
function fieldsOf(object: UnityObject): Fields {
  const value = orFault(() => object.read());
  return value instanceof UnityError ? {} : value;
}

const isTransform = ({ type }: UnityObject): boolean => type === "Transform" || type === "RectTransform";

function positionsIn(file: UnityFile, kinds: ReadonlyMap<UnityObject, string>): Map<UnityObject, Position> {
  const positions = new Map<UnityObject, Position>();
  const targets = (object: UnityObject, list: unknown): UnityObject[] =>
    (Array.isArray(list) ? list : []).flatMap((entry) => {
      const pointer = asPointer(entry?.component ?? entry?.[1] ?? entry);
      const target = pointer && orFault(() => object.resolve(pointer as AnyPointer));
      return target && !(target instanceof UnityError) && target.file === file ? [target] : [];
    });
  const components = new Map<UnityObject, UnityObject[]>();
  const owners = new Map<UnityObject, UnityObject>();
  for (const object of file.objects) {
    if (object.type !== "GameObject") continue;
    const own = targets(object, fieldsOf(object).m_Component);
    components.set(object, own);
    for (const component of own) owners.set(component, object);
  }
  const children = new Map<UnityObject, UnityObject[]>();
  for (const [component, owner] of owners) {
    if (!isTransform(component)) continue;
    const below = targets(component, fieldsOf(component).m_Children).flatMap((child) => owners.get(child) ?? []);
    children.set(owner, below);
  }
  const hasParent = new Set([...children.values()].flat());
  const pending: [UnityObject[], Position][] = [[[...components.keys()].filter((o) => !hasParent.has(o)), NOWHERE]];
  for (const [siblings, parent] of pending) {
    const siblingNumber = counter();
    for (const object of siblings) {
      if (positions.has(object)) continue;
      const place = `${parent.place}/${object.name}`;
      // Roots are in the order of their path ids, which says nothing about them.
      const order = parent === NOWHERE ? "" : `${parent.order}/${siblingNumber(object.name)}`;
      positions.set(object, { place, order });
      const componentNumber = counter();
      for (const component of components.get(object) ?? []) {
        const number = componentNumber(kinds.get(component) ?? "");
        positions.set(component, { place, order: `${order}:${number}`, owner: object });
      }
      pending.push([children.get(object) ?? [], { place, order }]);
    }
  }
  return positions;
}

/** Returns a function that counts how often it has already been called with the same text. */
function counter(): (text: string) => number {
  const counts = new Map<string, number>();
  return (text) => {
    const count = counts.get(text) ?? 0;
    counts.set(text, count + 1);
    return count;
  };
}
