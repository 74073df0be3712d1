// A hand-edited or damaged file may have anything in any field, so these helpers treat other values as null pointers.

import type { Fields, UnityObject } from "@unity-asset-kit/core";
import { isAnyPointer } from "./locate";
import { tolerate } from "./tolerate";

export const GAME_OBJECT = 1;
const TRANSFORM = 4;
const RECT_TRANSFORM = 224;

export function isTransform({ classId }: UnityObject): boolean {
  return classId === TRANSFORM || classId === RECT_TRANSFORM;
}

export function objectAt(from: UnityObject, pointer: unknown): UnityObject | undefined {
  return isAnyPointer(pointer) ? tolerate(from, () => from.resolve(pointer)) : undefined;
}

export function objectsAt(from: UnityObject, pointers: unknown): UnityObject[] {
  return Array.isArray(pointers) ? pointers.flatMap((pointer) => objectAt(from, pointer) ?? []) : [];
}

/** An entry is `{ component }`, and before Unity 5.5 a pair or a map from class id to pointer. */
export function componentsOf(gameObject: UnityObject, { m_Component }: Fields): UnityObject[] {
  const entries: unknown[] = Array.isArray(m_Component) ? m_Component : [];
  return objectsAt(
    gameObject,
    entries.map((entry) => Object.values(entry ?? {}).at(-1)),
  );
}
