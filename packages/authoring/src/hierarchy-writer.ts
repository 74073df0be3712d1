import { DEFAULT_LIMITS, type Fields } from "@unity-asset-kit/core";
import type { PackageAsset } from "@unity-asset-kit/unitypackage";
import { guidFromPath } from "@unity-asset-kit/unitypackage";
import type { YamlFile } from "@unity-asset-kit/yaml";
import { checkOptions, checkText, refuse, refuseValue } from "./checks";
import { NONE, OBJECT_FIELDS, type Pointer } from "./editor-fields";
import { readModel } from "./model-source";
import { NO_ROTATION, ORIGIN, placementOf } from "./placement";
import { inPrefab, instanceFields, type PrefabSource, readPrefab } from "./prefab-instance";
import { componentsOf, INSTANCE_KEYS, OBJECT_KEYS, type SceneObject, scriptsOf, tagOf } from "./scene-object";

const ALL_STATIC_FLAGS = 0xffffffff;
const ID_MASK = 2n ** 63n - 1n;

const idFrom = (text: string): bigint => BigInt(`0x1${guidFromPath(text).slice(-15)}`);

/** Adds objects, with their components and children, to a scene or prefab. */
export class HierarchyWriter {
  private readonly file: YamlFile;
  private readonly prefabs = new Map<PackageAsset, PrefabSource>();
  private nextId: bigint;

  constructor(file: YamlFile, guid: string) {
    this.file = file;
    // Deriving the first id from the GUID keeps the ids of nested prefabs apart. It also gives a root the same id each
    // time that its file is generated.
    this.nextId = idFrom(guid);
  }

  /** Adds the objects, and returns a pointer to the Transform of each. */
  addAll(name: string, objects: readonly SceneObject[], parent: Pointer = NONE, depth: number = 0): Pointer[] {
    if (!Array.isArray(objects)) refuseValue(name, "an array", objects);
    if (depth > DEFAULT_LIMITS.depth) refuse(`${name.slice(0, 60)}…`, "contains itself, or is nested too deep");
    return Array.from(objects, (object, order) => this.add(`${name}[${order}]`, object, parent, order, depth));
  }

  add(name: string, object: SceneObject, parent: Pointer, order: number, depth: number): Pointer {
    const { prefab, model } = checkOptions(name, object, OBJECT_KEYS);
    const given = prefab !== undefined ? prefab : model;
    if (given === undefined) return this.addGameObject(name, object, parent, order, depth);
    if (prefab !== undefined && model !== undefined) refuse(name, "cannot have both a prefab and a model");
    checkOptions(`${name}, a prefab instance,`, object, INSTANCE_KEYS);
    const source = prefab === undefined ? readModel(`${name}.model`, given) : this.prefabSource(name, prefab);
    const scripts = scriptsOf(name, object);
    // The ids of an instance's objects are its own id XOR their ids in the prefab. Those are consecutive in a prefab
    // that we made, so consecutive instance ids would give the objects of two instances the same ids.
    const instance: Pointer = { fileID: idFrom(String(this.nextId++)) };
    this.put("PrefabInstance", instance, instanceFields(name, object, source, parent, order));
    // An object of an instance needs a stripped document as its stand-in only if something points to it.
    const inInstance = (type: string, sourceId: bigint, isPointedTo: boolean): Pointer => {
      const pathId = (instance.fileID ^ sourceId) & ID_MASK;
      const fields: Fields = {
        m_CorrespondingSourceObject: inPrefab(source, sourceId),
        m_PrefabInstance: instance,
        m_PrefabAsset: NONE,
      };
      if (isPointedTo) this.file.addObject(type, fields, { pathId, stripped: true });
      return { fileID: pathId };
    };
    const gameObject = inInstance("GameObject", source.gameObjectId, scripts.length > 0);
    for (const fields of scripts) this.put("MonoBehaviour", this.newPointer(), { ...fields, m_GameObject: gameObject });
    return inInstance("Transform", source.transformId, parent !== NONE);
  }

  private prefabSource(name: string, prefab: PackageAsset): PrefabSource {
    const source = this.prefabs.get(prefab) ?? readPrefab(`${name}.prefab`, prefab);
    this.prefabs.set(prefab, source);
    return source;
  }

  private addGameObject(name: string, object: SceneObject, parent: Pointer, order: number, depth: number): Pointer {
    const { position, rotation, angles, scale } = placementOf(name, object.position, object.rotation, object.scale);
    const components = componentsOf(name, object);
    const mainComponent = components.find(([type]) => type !== "MonoBehaviour")?.[0];
    const gameObject = this.newPointer();
    const transform = this.newPointer();
    const pointers = components.map(() => this.newPointer());
    const componentFields: Fields = { ...OBJECT_FIELDS, m_GameObject: gameObject };
    this.put("GameObject", gameObject, {
      ...OBJECT_FIELDS,
      serializedVersion: 6,
      m_Component: [transform, ...pointers].map((component) => ({ component })),
      m_Layer: 0,
      m_Name: checkText(`${name}.name`, object.name ?? object.shape ?? mainComponent ?? "GameObject"),
      m_TagString: tagOf(name, object),
      m_Icon: NONE,
      m_NavMeshLayer: 0,
      m_StaticEditorFlags: object.terrain ? ALL_STATIC_FLAGS : 0,
      m_IsActive: 1,
    });
    for (const [i, [type, fields]] of components.entries())
      this.put(type, pointers[i], { ...componentFields, ...fields, m_GameObject: gameObject });
    this.put("Transform", transform, {
      ...componentFields,
      m_LocalRotation: rotation ?? NO_ROTATION,
      m_LocalPosition: position ?? ORIGIN,
      m_LocalScale: scale ?? { x: 1, y: 1, z: 1 },
      m_Children: this.addAll(`${name}.children`, object.children ?? [], transform, depth + 1),
      m_Father: parent,
      m_RootOrder: order,
      m_LocalEulerAnglesHint: angles ?? ORIGIN,
    });
    return transform;
  }

  private newPointer(): Pointer {
    return { fileID: this.nextId++ };
  }

  private put(type: string, { fileID }: Pointer, fields: Fields): void {
    this.file.addObject(type, fields, { pathId: fileID });
  }
}
