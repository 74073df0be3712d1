import { type Fields, UnityError } from "@unity-asset-kit/core";
import { XYZ, XYZW } from "../mesh/vertex-arrays";
import { type Curve, compressedRotation, denseCurves, keyframeCurve, linearCurve, streamedCurves } from "./curves";
import { FIRST_GOAL, type MuscleClip, readMuscleClip } from "./muscles";
import { hashOf } from "./scene";

/** The curves of one property of one node. `path` is the hash of the node's path. */
export interface Binding {
  path: number;
  property: "translation" | "rotation" | "scale" | "euler" | "blendShape";
  curves: Curve[];
  /** Unity's `RotationOrder` for `euler`; the hash of the name for `blendShape`. */
  detail?: number;
}

export interface Clip {
  bindings: Binding[];
  /** Only in a humanoid clip. */
  muscles?: MuscleClip;
  start: number;
  stop: number;
  /** The number of animated properties that cannot be exported, such as colours and the fields of scripts. */
  others: number;
}

const TRANSFORM: number = 4;
const ANIMATOR: number = 95;
const SKINNED_MESH_RENDERER: number = 137;
const BLEND_SHAPE_BINDING: number = 20;
const MUSCLE_BINDING: number = 8;
const BLEND_SHAPE_PREFIX: string = "blendShape.";
const TRANSFORM_ATTRIBUTES: readonly (readonly [Binding["property"], number] | undefined)[] = [
  undefined,
  ["translation", 3],
  ["rotation", 4],
  ["scale", 3],
  ["euler", 3],
];

export function readClip(clip: Fields): Clip {
  const muscle: Fields | undefined = clip.m_MuscleClip;
  const data: Fields | undefined = muscle?.m_Clip?.data;
  if (clip.m_AnimData?.length || data?.m_ACLClip?.m_CurveCount) {
    throw new UnityError("UNSUPPORTED", "its curves are in Tuanjie's own compression");
  }
  const keyed = keyframeBindings(clip);
  if (keyed.length === 0 && muscle && data) {
    const table: Fields[] | undefined = clip.m_ClipBindingConstant?.genericBindings;
    const { bindings, animator } = genericBindings(data, table);
    // The attributes before the goals are root motion, which generic clips have too.
    const isHumanoid = [...animator.keys()].some((attribute) => attribute >= FIRST_GOAL);
    // The Animator's own curves are muscles, or repeat the root's motion.
    const animated = table?.filter(({ typeID, classID }) => (typeID ?? classID) !== ANIMATOR).length ?? 0;
    return {
      bindings,
      muscles: isHumanoid ? readMuscleClip(muscle, animator) : undefined,
      others: Math.max(animated - bindings.length, 0) + otherKeyframeCurves(clip),
      start: muscle.m_StartTime,
      stop: muscle.m_StopTime,
    };
  }
  const stop = keyed.reduce((latest, { curves }) => Math.max(latest, curves[0].times.at(-1) ?? 0), 0);
  return { bindings: keyed, start: 0, stop, others: otherKeyframeCurves(clip) };
}

function otherKeyframeCurves({ m_FloatCurves = [], m_PPtrCurves = [] }: Fields): number {
  const isOther = ({ attribute, classID }: Fields): boolean =>
    classID !== ANIMATOR && !attribute.startsWith(BLEND_SHAPE_PREFIX);
  return m_FloatCurves.filter(isOther).length + m_PPtrCurves.length;
}

/** Legacy clips, and every clip of a project, keep their keyframes. */
function keyframeBindings(clip: Fields): Binding[] {
  const list = (name: string): Fields[] => clip[name] ?? [];
  const vectors = (name: string, property: Binding["property"], axes: readonly string[]): Binding[] =>
    list(name).map(({ path, curve }) => ({
      path: hashOf(path),
      property,
      curves: axes.map((axis) => keyframeCurve(curve.m_Curve, axis)),
      detail: curve.m_RotationOrder,
    }));
  const bindings: Binding[] = [
    ...vectors("m_PositionCurves", "translation", XYZ),
    ...vectors("m_RotationCurves", "rotation", XYZW),
    ...vectors("m_EulerCurves", "euler", XYZ),
    ...vectors("m_ScaleCurves", "scale", XYZ),
  ];
  for (const packed of list("m_CompressedRotationCurves")) {
    bindings.push({ path: hashOf(packed.m_Path), property: "rotation", curves: compressedRotation(packed) });
  }
  for (const { path, attribute, curve, classID } of list("m_FloatCurves")) {
    if (classID === ANIMATOR && /^(Left|Right)(Foot|Hand)[TQ]\./.test(attribute)) {
      throw new UnityError(
        "UNSUPPORTED",
        "it is a humanoid clip in the editor's form, and only those of a built game are read",
      );
    }
    if (!attribute.startsWith(BLEND_SHAPE_PREFIX)) continue;
    const detail = hashOf(attribute.slice(BLEND_SHAPE_PREFIX.length));
    bindings.push({ path: hashOf(path), property: "blendShape", curves: [keyframeCurve(curve.m_Curve)], detail });
  }
  return bindings.filter(({ curves }) => curves[0].times.length > 0);
}

/** The curves are numbered in the order streamed, dense, constant. Each binding takes as many as its property needs. */
function genericBindings(
  data: Fields,
  table: readonly Fields[] | undefined,
): { bindings: Binding[]; animator: Map<number, Curve> } {
  const animator = new Map<number, Curve>();
  const { m_StreamedClip: streamed, m_DenseClip: dense } = data;
  const constants: Float32Array = data.m_ConstantClip?.data ?? [];
  const curves = [
    ...streamedCurves(streamed.data, streamed.curveCount + (streamed.discreteCurveCount ?? 0)),
    ...denseCurves(dense),
    ...Array.from(constants, (value) => linearCurve([0], () => value)),
  ];
  if (curves.length === 0) return { bindings: [], animator };
  if (!table) throw new UnityError("UNSUPPORTED", "it is a Mecanim clip from before Unity 4.3");
  const bindings: Binding[] = [];
  let next = 0;
  for (const { path, attribute, customType, typeID, classID } of table) {
    const type = typeID ?? classID;
    if (type === ANIMATOR && customType === MUSCLE_BINDING) animator.set(attribute, curves[next]);
    const [property, width] = (type === TRANSFORM && TRANSFORM_ATTRIBUTES[attribute]) || [undefined, 1];
    const own = curves.slice(next, next + width);
    next += width;
    if (property) bindings.push({ path, property, curves: own, detail: customType });
    else if (type === SKINNED_MESH_RENDERER && customType === BLEND_SHAPE_BINDING) {
      bindings.push({ path, property: "blendShape", curves: own, detail: attribute });
    }
  }
  if (next !== curves.length) throw new UnityError("CORRUPT", `it binds ${next} curves, but has ${curves.length}`);
  return { bindings, animator };
}
