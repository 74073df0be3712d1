// How many bytes objects take once their streamed data is counted. No streamed byte is read for this.

import { baseName, compareText, orFault, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { hostOf } from "../objects/file-host";
import { streamedRangeOf } from "../objects/streamed-range";
import type { Stream } from "../objects/streams";

/**
 * The size of an object with its streamed data, from {@link sizeOf}. All sizes are in bytes, before any compression of
 * the bundle.
 *
 * @example
 * const { size, streamedSize } = sizeOf(clip);
 * console.log(`${size} bytes in the object and ${streamedSize} in its resource file`);
 */
export interface ObjectSize {
  /** The object's own bytes, which {@link UnityObject.byteSize} gives too. */
  size: number;
  /** The bytes in a `.resS` or `.resource` file. */
  streamedSize: number;
  /** The sum of `size` and `streamedSize`. */
  totalSize: number;
}

/**
 * The size of all the objects of one class, from {@link sizesByClass}.
 *
 * @example
 * for (const { type, totalSize } of sizesByClass(env.objects)) console.log(type, totalSize);
 */
export interface ClassSize extends ObjectSize {
  /** The name of the class, such as `Texture2D`. */
  type: string;
  /** How many objects of the class were counted. */
  count: number;
}

/**
 * Measures an object together with its streamed data. Sounds, videos, textures and meshes usually keep their data in a
 * resource file, so {@link UnityObject.byteSize} alone says little. The resource file is not read.
 *
 * If the object cannot be read, its streamed data counts as 0 and the environment gets a warning.
 *
 * @example
 * for (const clip of env.ofType("AudioClip")) console.log(clip.name, sizeOf(clip).totalSize);
 */
export function sizeOf(object: UnityObject): ObjectSize {
  const streamedSize = readableRangeOf(object)?.length ?? 0;
  return { size: object.byteSize, streamedSize, totalSize: object.byteSize + streamedSize };
}

/**
 * The `count` largest objects by {@link ObjectSize.totalSize}, the largest first. They are measured with
 * {@link sizeOf}.
 *
 * @throws {@link UnityError} `INVALID_ARGUMENT` if `count` is negative or missing.
 *
 * @example
 * for (const { object, totalSize } of largestObjects(env.objects, 10)) console.log(object.name, totalSize);
 */
export function largestObjects(
  objects: readonly UnityObject[],
  count: number,
): (ObjectSize & {
  /** The object that was measured. */
  object: UnityObject;
})[] {
  if (!(count >= 0)) throw new UnityError("INVALID_ARGUMENT", `the count must be a number from 0 up, not ${count}`);
  const sizes = objects.map((object) => ({ object, ...sizeOf(object) }));
  return sizes.sort((a, b) => b.totalSize - a.totalSize).slice(0, count);
}

/**
 * Adds up {@link sizeOf} for each class, and returns the largest class first. Streamed data that several objects share
 * is counted once.
 *
 * @example
 * const [largest] = sizesByClass(env.objects);
 * console.log(`${largest.count} objects of the class ${largest.type} take ${largest.totalSize} bytes`);
 */
export function sizesByClass(objects: readonly UnityObject[]): ClassSize[] {
  const totals = new Map<string, ClassSize>();
  const counted = new Set<string>();
  for (const object of objects) {
    const { type, byteSize } = object;
    const total = totals.get(type) ?? { type, count: 0, size: 0, streamedSize: 0, totalSize: 0 };
    totals.set(type, total);
    total.count++;
    total.size += byteSize;
    const range = readableRangeOf(object);
    if (range && !counted.has(placeOf(object, range))) {
      counted.add(placeOf(object, range));
      total.streamedSize += range.length;
    }
    total.totalSize = total.size + total.streamedSize;
  }
  return [...totals.values()].sort((a, b) => b.totalSize - a.totalSize || compareText(a.type, b.type));
}

/** The files of one folder or archive can share a resource, while equal names elsewhere are other files. */
function placeOf({ file }: UnityObject, { path, offset, length }: Stream): string {
  return `${file.path.slice(0, file.path.lastIndexOf("/") + 1)}${baseName(path)} ${offset} ${length}`;
}

function readableRangeOf(object: UnityObject): Stream | undefined {
  return orWarning(object, "Its streamed data is not counted", () => streamedRangeOf(object));
}

/** One unreadable object must not stop a survey, so its error becomes a warning that ends in `consequence`. */
export function orWarning<Result>(object: UnityObject, consequence: string, action: () => Result): Result | undefined {
  const result = orFault(action);
  if (!(result instanceof UnityError)) return result;
  const context = hostOf(object.file)?.context;
  if (!context || context.options.strict) throw result;
  const warning = { code: result.code, message: `${result.message}. ${consequence}` };
  // A built game may have thousands of objects without a layout, and one remedy serves them all.
  if (result.code !== "NO_LAYOUT") context.warnings.add(warning);
  else context.warnings.addOnce(consequence, { ...warning, message: `${warning.message}, nor are others like it` });
  return undefined;
}
