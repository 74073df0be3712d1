// Guesses from sizes alone whether a model would take seconds to build. No mesh or texture is decoded for that.
import { dependenciesOf, sizeOf, type UnityObject } from "unity-asset-kit";
import { unlessBroken } from "../row";

const MOST = { objects: 3000, bytes: 4 * 2 ** 20 };
const DATA = /^(Mesh|Texture2D|AnimationClip)$/;
const HOLDERS = /^(GameObject|(Rect)?Transform|MeshFilter|(Skinned)?MeshRenderer|Material)$/;
const CLIP_HOLDERS = /^(Animation|Animator((Override)?Controller)?)$/;
/** These fields lead up the hierarchy or across it, to objects that the model need not hold. */
const OUTWARD = /^m_(Father|Bones|RootBone|ProbeAnchor|StaticBatchRoot)/;

/** Counts what is on `root` and below it. With a `clip`, that clip counts in place of the model's own ones. */
export function isLargeModel(root: UnityObject, clip?: UnityObject): boolean {
  const reached = new Set(clip ? [root, clip] : [root]);
  const counts = ({ type }: UnityObject): boolean =>
    DATA.test(type) || HOLDERS.test(type) || (!clip && CLIP_HOLDERS.test(type));
  let bytes = 0;
  for (const object of reached) {
    if (DATA.test(object.type)) bytes += unlessBroken(() => sizeOf(object).totalSize) ?? 0;
    else {
      for (const { to, field } of unlessBroken(() => dependenciesOf(object)) ?? []) {
        if (to && counts(to) && !OUTWARD.test(field)) reached.add(to);
      }
    }
    if (bytes > MOST.bytes || reached.size > MOST.objects) return true;
  }
  return false;
}
