// Reads the nodes of a file with their parents and children. `sceneHierarchy` joins them into trees.

import { asNumber, type Fields, stemOf, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import { rootOverrides } from "./instance-overrides";
import { locate } from "./locate";
import { isInstance, PREFAB_INSTANCE, sourcePointerOf } from "./prefabs";
import type { OpenNode, SceneComponent } from "./scene-node";
import { componentsOf, GAME_OBJECT, isTransform, objectAt, objectsAt } from "./scene-pointers";
import { tolerate } from "./tolerate";

export interface Part {
  node: OpenNode;
  /** `father` and `children` are Transforms, which may be stripped ones. */
  father: UnityObject | undefined;
  children: UnityObject[];
  /** Its place among its siblings, which files state until Unity 2022.2. */
  rootOrder: number | undefined;
  /**
   * The prefab instance that this node belongs to. Binary scenes and those before Unity 5.3 store every node of one.
   */
  instance?: UnityObject;
}

export class SceneParts {
  readonly all: Part[] = [];
  /** The part that each GameObject, Transform, PrefabInstance and stripped object belongs to. */
  readonly owners = new Map<UnityObject, Part>();
  /** The Transforms that instances list as added, from Unity 2022.2, in their order. */
  readonly added: UnityObject[] = [];
  private readonly instances = new Map<UnityObject, Fields>();

  constructor(file: UnityFile) {
    for (const object of file.objects) {
      const value = object.classId === PREFAB_INSTANCE ? tolerate(object, () => object.read()) : undefined;
      if (value && isInstance(value)) this.instances.set(object, value);
    }
    const listed = new Set<UnityObject>();
    for (const object of file.objects) if (object.classId === GAME_OBJECT) this.addGameObject(object, listed);
    const stored = new Set(this.all.map(({ instance }) => instance));
    for (const [object, value] of this.instances) if (!stored.has(object)) this.addInstance(object, value);
    for (const part of this.all) this.markStoredInstance(part);
    if (this.instances.size > 0) this.addToInstances(file.objects.filter((o) => !listed.has(o) && !this.owners.has(o)));
  }

  private addGameObject(object: UnityObject, listed: Set<UnityObject>): void {
    const value = tolerate(object, () => object.read());
    const instance = value && this.instanceOf(object, value);
    if (instance && !("m_Component" in value)) return;
    const components = value ? componentsOf(object, value) : [];
    for (const component of components) listed.add(component);
    const transform = components.find(isTransform);
    const place = transform && tolerate(transform, () => transform.read());
    const active = asNumber(value?.m_IsActive ?? 1) !== 0;
    const part: Part = {
      node: { object, name: object.name, active, components: components.map(describe), children: [] },
      father: transform && objectAt(transform, place?.m_Father),
      children: transform ? objectsAt(transform, place?.m_Children) : [],
      rootOrder: place?.m_RootOrder,
      instance,
    };
    this.all.push(part);
    this.owners.set(object, part);
    if (transform && !this.owners.has(transform)) this.owners.set(transform, part);
  }

  private addInstance(object: UnityObject, value: Fields): void {
    const source = sourceOf(object, value);
    const { name = stemOf(source), active = true, rootOrder } = rootOverrides(object, value);
    const { m_TransformParent, m_AddedGameObjects } = value.m_Modification ?? {};
    const part: Part = {
      node: { object, name, active, components: [], children: [], prefab: { source, stripped: [] } },
      father: objectAt(object, m_TransformParent),
      children: [],
      rootOrder,
    };
    for (const entry of Array.isArray(m_AddedGameObjects) ? m_AddedGameObjects : []) {
      const transform = objectAt(object, entry?.addedObject);
      if (transform) this.added.push(transform);
    }
    this.all.push(part);
    this.owners.set(object, part);
  }

  private markStoredInstance({ node, father, instance }: Part): void {
    if (!instance || (father && this.owners.get(father)?.instance === instance)) return;
    node.prefab = { source: sourceOf(instance, this.instances.get(instance) as Fields), stripped: [] };
  }

  /**
   * An instance lists neither its stripped objects nor their added components, but each of those points to its owner.
   */
  private addToInstances(objects: readonly UnityObject[]): void {
    const additions: [component: UnityObject, gameObject: UnityObject][] = [];
    for (const object of objects) {
      const references = tolerate(object, () => object.references()) ?? [];
      const at = (...fields: string[]): UnityObject | undefined =>
        objectAt(object, references.find(({ field }) => fields.includes(field))?.pointer);
      const [gameObject, instance] = [at("m_GameObject"), at("m_PrefabInstance", "m_PrefabInternal")];
      const owner = instance && this.owners.get(instance);
      if (gameObject) additions.push([object, gameObject]);
      else if (owner) {
        owner.node.prefab?.stripped.push(object);
        this.owners.set(object, owner);
      }
    }
    for (const [component, gameObject] of additions) {
      const node = this.owners.get(gameObject)?.node;
      if (node?.object.classId === PREFAB_INSTANCE) node.components.push(describe(component));
    }
  }

  private instanceOf(object: UnityObject, value: Fields): UnityObject | undefined {
    const instance = objectAt(object, value.m_PrefabInstance ?? value.m_PrefabInternal);
    return instance && this.instances.has(instance) ? instance : undefined;
  }
}

function describe(object: UnityObject): SceneComponent {
  return { object, script: tolerate(object, () => object.script)?.class };
}

function sourceOf(instance: UnityObject, value: Fields): string {
  const pointer = sourcePointerOf(value);
  return (pointer && tolerate(instance, () => locate(instance, pointer))?.path) ?? "";
}
