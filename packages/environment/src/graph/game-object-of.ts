import type { UnityObject } from "@unity-asset-kit/core";
import { leadingPointerOf } from "../layouts/object-layout";
import { BinaryObject } from "../objects/binary-object";
import { GAME_OBJECT, objectAt } from "./scene-pointers";
import { tolerate } from "./tolerate";

const GAME_OBJECT_FIELD = ["m_GameObject"];

/**
 * The GameObject that a component is attached to. In a binary file only that one pointer is read, so this is quick
 * enough to call for every object of a game.
 *
 * The result is `undefined` if the object is not a component, such as a texture or a ScriptableObject, if its class has
 * no layout, or if the GameObject is not found. A damaged object is an error only with {@link LoadOptions.strict}.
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
