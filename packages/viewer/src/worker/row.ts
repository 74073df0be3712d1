import { gameObjectOf, sizeOf, type UnityFile, type UnityObject } from "unity-asset-kit";

/** What the page knows of an object. */
export interface Row {
  key: string;
  /** A component has its GameObject's name, followed by its script's class if it has one: `Door · Lock`. */
  name: string;
  type: string;
  /** The class of a MonoBehaviour. */
  script?: string;
  pathId: string;
  /** In bytes, including streamed data. */
  size: number;
  /** See `fileLabel`. */
  file: string;
  containerPath: string | undefined;
  /** Set only in the rows of the `RowTable`. */
  change?: "changed" | "added";
}

export function rowOf(object: UnityObject): Row {
  return rowWithSize(object, unlessBroken(() => sizeOf(object).totalSize) ?? object.byteSize);
}

/** Finding the size may read the whole object, which a caller that knows the size can avoid. */
export function rowWithSize(object: UnityObject, size: number): Row {
  const script = object.type === "MonoBehaviour" ? unlessBroken(() => object.script?.class) : undefined;
  return {
    key: object.key,
    name: unlessBroken(() => nameOf(object, script)) ?? "",
    type: object.type,
    script,
    pathId: String(object.pathId),
    size,
    file: fileLabel(object.file),
    containerPath: unlessBroken(() => object.containerPath),
  };
}

function nameOf(object: UnityObject, script: string | undefined): string {
  const { name, type } = object;
  if (type === "AssetBundle" && (!name || INNER_NAME.test(name) || HASH_NAME.test(name))) return fileLabel(object.file);
  if (name) return name;
  const owner = gameObjectOf(object)?.name;
  if (owner) return script ? `${owner} · ${script}` : owner;
  return script ?? object.script?.class ?? "";
}

/** Addressables name the AssetBundle object by a hash, and only the file by its group. */
const HASH_NAME = /^[0-9a-f]{32}\.bundle$/;
/** What Unity calls the file inside a bundle. A scene has a second one for its assets. */
const INNER_NAME = /^CAB-[^.]*(\.sharedAssets)?$/i;

/** The name by which a user knows a file. For the file inside a bundle, that is the bundle's name. */
export function fileLabel({ name, path }: UnityFile): string {
  const inner = INNER_NAME.exec(name);
  const bundle = inner && path.split("/").at(-2);
  if (!bundle) return name;
  return inner[1] ? `${bundle} (shared assets)` : bundle;
}

/** A broken object is still listed. Selecting it shows the error. */
export function unlessBroken<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
