import { isSerializedFile, readSerializedFile, readValue, type ValueContext } from "@unity-asset-kit/binary";
import {
  bufferSource,
  className,
  crc32,
  DEFAULT_LIMITS,
  type Fields,
  locateError,
  UnityError,
} from "@unity-asset-kit/core";
import type { PackageAsset } from "@unity-asset-kit/unitypackage";
import { isUnityYaml, parseYaml } from "@unity-asset-kit/yaml";

/** An object of a text or binary asset. */
export interface StoredObject {
  type: string;
  classId: number;
  pathId: bigint;
  read(): Fields;
}

/** The root Transform of a prefab, with the id of its GameObject. */
export interface PrefabRoot {
  type: string;
  transformId: bigint;
  gameObjectId: bigint;
  transform: Fields;
}

export function valueContext(littleEndian: boolean): ValueContext {
  return { littleEndian, limits: DEFAULT_LIMITS, referenceTree: () => undefined };
}

/**
 * A cache, since a scene may refer to one asset thousands of times. The CRC detects bytes that were changed in place.
 */
const parsed = new WeakMap<Uint8Array, { path: string; crc: number; objects: readonly StoredObject[] }>();

/** The objects of a YAML file or SerializedFile. Any other file has none. */
export function storedObjects({ path, data }: PackageAsset): readonly StoredObject[] {
  if (!(data instanceof Uint8Array)) return [];
  const crc = crc32(data);
  const known = parsed.get(data);
  if (known?.path === path && known.crc === crc) return known.objects;
  const objects = parseObjects(path, data);
  parsed.set(data, { path, crc, objects });
  return objects;
}

function parseObjects(path: string, data: Uint8Array): readonly StoredObject[] {
  if (isUnityYaml(data)) return parseYaml(data, { name: path }).objects;
  const source = bufferSource(data);
  if (!isSerializedFile(source)) return [];
  try {
    const { objects, littleEndian } = readSerializedFile(source);
    return objects.map(({ classId, pathId, type, offset, size }) => ({
      type: className(classId),
      classId,
      pathId,
      read: (): Fields => {
        const tree = type.tree();
        if (!tree)
          throw new UnityError(
            "NO_LAYOUT",
            `${path} has no type trees, so it comes from a build and not from a project`,
          );
        return readValue(tree, source.read(offset, size), valueContext(littleEndian)) as Fields;
      },
    }));
  } catch (error) {
    throw locateError(error, path);
  }
}

export function prefabRoot(name: string, asset: PackageAsset): PrefabRoot {
  const objects = /\.prefab$/i.test(asset.path) ? storedObjects(asset) : [];
  if (objects.length === 0) {
    throw new UnityError("INVALID_ARGUMENT", `${name} must be a .prefab with its data, but ${asset.path} is not`);
  }
  for (const object of objects) {
    if (!/^(?:Rect)?Transform$/.test(object.type)) continue;
    const transform = object.read();
    // The stand-ins for a nested prefab's objects have no GameObject.
    const gameObjectId = idOf(transform.m_GameObject);
    if (gameObjectId !== 0n && idOf(transform.m_Father) === 0n) {
      return { type: object.type, transformId: object.pathId, gameObjectId, transform };
    }
  }
  throw new UnityError(
    "UNSUPPORTED",
    `${name}: ${asset.path} has no root of its own. It is probably a variant, and a variant cannot be used`,
  );
}

function idOf(pointer: Fields | undefined): bigint {
  const id = pointer?.fileID ?? pointer?.m_PathID;
  return typeof id === "bigint" || Number.isInteger(id) ? BigInt(id) : 0n;
}
