import { asNumber, asText, type Fields, type UnityObject } from "@unity-asset-kit/core";
import { componentsOf, isTransform, objectAt } from "./scene-pointers";
import { tolerate } from "./tolerate";

/**
 * The properties that a PrefabInstance overrides on its root. Its modifications do not say which target is the root.
 */
export function rootOverrides(
  instance: UnityObject,
  value: Fields,
): { name?: string; active?: boolean; rootOrder?: number } {
  const list = value.m_Modification?.m_Modifications;
  const modifications: Fields[] = Array.isArray(list) ? list : [];
  const ofRoot = (property: string, standIn?: (modification: Fields) => boolean): Fields | undefined => {
    const candidates = modifications
      .filter((modification) => modification?.propertyPath === property)
      .map((modification) => ({ modification, isRoot: isRoot(objectAt(instance, modification.target)) }));
    const best =
      candidates.find(({ isRoot }) => isRoot) ??
      candidates.find(({ isRoot, modification }) => isRoot === undefined && (standIn?.(modification) ?? true));
    return best?.modification;
  };
  // If the target is not stored, as in a model or a variant, the root is the target whose name is overridden. The
  // editor always overrides the root's name.
  const name = ofRoot("m_Name");
  const idOf = (modification?: Fields): unknown => modification?.target?.fileID ?? modification?.target?.m_PathID;
  const active = ofRoot("m_IsActive", (modification) => idOf(modification) === idOf(name));
  const order = ofRoot("m_RootOrder");
  return {
    name: name && asText(name.value),
    active: active && asNumber(active.value) !== 0,
    rootOrder: order && asNumber(order.value),
  };
}

/** `undefined` if the prefab's file does not tell. */
function isRoot(target: UnityObject | undefined): boolean | undefined {
  const value = target && tolerate(target, () => target.read());
  if (!target || !value) return undefined;
  const transform = isTransform(target) ? target : componentsOf(target, value).find(isTransform);
  const father = transform && tolerate(transform, () => transform.read())?.m_Father;
  return father && objectAt(transform, father) === undefined;
}
