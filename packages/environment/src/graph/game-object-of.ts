import type { UnityObject } from "@unity-asset-kit/core";
import { leadingPointerOf } from "../layouts/object-layout";
import { BinaryObject } from "../objects/binary-object";
import { GAME_OBJECT, objectAt } from "./scene-pointers";
import { tolerate } from "./tolerate";

const GAME_OBJECT_FIELD = ["m_GameObject"];

/**
 * The GameObject that a component is attached to. Of a binary object only that one pointer is read, so this is quick
 * enough to name every object of a game.
 *
 * The result is `undefined` for an object that is no component, such as a texture or a ScriptableObject, for a
 * component whose class has no layout, and if the GameObject is not found. An object that is damaged is not an error,
 * unless the environment was loaded with `strict`.
 *
 * @example
 * for (const light of env.ofType("Light")) console.log(gameObjectOf(light)?.name);
 */
export function gameObjectOf(component: UnityObject): UnityObject | undefined {
  const pointer = tolerate(component, () => {
    if (component instanceof BinaryObject)
      return leadingPointerOf(component.file.layouts, component, GAME_OBJECT_FIELD);
    return component.read().m_GameObject;
  });
  const owner = objectAt(component, pointer);
  return owner?.classId === GAME_OBJECT ? owner : undefined;
}
