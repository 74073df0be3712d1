// What a humanoid clip stores: the place of the body, and a value for each muscle. It names no bones of any model.

import { type Fields, UnityError } from "@unity-asset-kit/core";
import { quat, vec3 } from "gl-matrix";
import { checkFields, type FieldKind, NUMBER, NUMBERS, struct } from "../field-kinds";
import type { Curve } from "./curves";
import { finite, type Quaternion, unitQuaternion, type Vector } from "./scene";

/**
 * The Animator's attribute numbers. In order, they are the body's position and rotation, the IK goals of feet and
 * hands, and the muscles.
 */
const BODY_POSITION: number = 7;
const BODY_ROTATION: number = 10;
export const FIRST_GOAL: number = 14;
const FIRST_MUSCLE: number = 42;

const sided = (bones: readonly (readonly [string, string])[]): [string, string][] =>
  ["Left", "Right"].flatMap((side) => bones.map(([bone, axes]): [string, string] => [side + bone, axes]));

export const FINGER_BONES: readonly string[] = ["Thumb", "Index", "Middle", "Ring", "Little"].flatMap((finger) =>
  [1, 2, 3].map((joint) => finger + joint),
);

/** Each bone with the axes that its muscles turn it about, in the order of the curves. X runs along the bone. */
const MUSCLES: readonly (readonly [bone: string, axes: string])[] = [
  ...["Spine", "Chest", "UpperChest", "Neck", "Head"].map((bone): [string, string] => [bone, "zyx"]),
  ...sided([["Eye", "zy"]]),
  ["Jaw", "zy"],
  ...sided([
    ["UpperLeg", "zyx"],
    ["LowerLeg", "zx"],
    ["Foot", "zy"],
    ["Toes", "z"],
  ]),
  ...sided([
    ["Shoulder", "zy"],
    ["UpperArm", "zyx"],
    ["LowerArm", "zx"],
    ["Hand", "zy"],
  ]),
  ...sided(FINGER_BONES.map((bone) => [bone, bone.endsWith("1") ? "zy" : "z"])),
];

/** How many muscles there are apart from the fingers'. Unity 5.6 added the three of the upper chest. */
const BODY_MUSCLES: number = 55;
const OLD_BODY_MUSCLES: number = 52;

const SETTINGS: FieldKind = struct({
  m_DeltaPose: struct({ m_DoFArray: NUMBERS }),
  "m_OrientationOffsetY?, m_Level?": NUMBER,
});

export interface MusclePose {
  /** The position of the centre of mass, in units of its height in the T-pose. */
  position: Vector;
  rotation: Quaternion;
  /** The muscle values by bone and then by axis. The values -1 and 1 stand for the limits that the Avatar states. */
  muscles: Map<string, Vector>;
}

export interface MuscleClip {
  curves: Curve[];
  /** Whether the clip also moves bones relative to their parents, which Unity calls "Translation DoF". */
  shiftsBones: boolean;
  at(time: number): MusclePose;
}

/** `settings` is the clip's `m_MuscleClip`. `curves` holds the Animator's curves by attribute number. */
export function readMuscleClip(settings: Fields, curves: ReadonlyMap<number, Curve>): MuscleClip {
  const count: number = checkFields(settings, SETTINGS).m_DeltaPose.m_DoFArray.length;
  if (count !== BODY_MUSCLES && count !== OLD_BODY_MUSCLES) {
    throw new UnityError("UNSUPPORTED", `it is a humanoid clip for a body of ${count} muscles, which is not known`);
  }
  const bones = MUSCLES.filter(([bone]) => count === BODY_MUSCLES || bone !== "UpperChest");
  const end = bones.reduce((sum, [, axes]) => sum + axes.length, FIRST_MUSCLE);
  const recorded = (time: number): MusclePose => {
    const value = (attribute: number): number => finite(curves.get(attribute)?.at(time) ?? 0);
    const muscles = new Map<string, Vector>();
    let next = FIRST_MUSCLE;
    for (const [bone, axes] of bones) {
      const values: Vector = [0, 0, 0];
      for (const axis of axes) values["xyz".indexOf(axis)] = value(next++);
      muscles.set(bone, values);
    }
    // A clip that does not place the body, such as a pose of the hands, leaves it standing.
    const height = curves.has(BODY_POSITION + 1) ? value(BODY_POSITION + 1) : 1;
    return {
      position: [value(BODY_POSITION), height, value(BODY_POSITION + 2)],
      rotation: unitQuaternion([0, 1, 2, 3].map((part) => value(BODY_ROTATION + part))),
      muscles,
    };
  };
  const { origin, turn } = startOf(settings, recorded(finite(settings.m_StartTime)));
  return {
    curves: [...curves].flatMap(([attribute, curve]) =>
      attribute >= BODY_POSITION && (attribute < FIRST_GOAL || attribute >= FIRST_MUSCLE) ? curve : [],
    ),
    shiftsBones: [...curves.keys()].some((attribute) => attribute >= end),
    at(time: number): MusclePose {
      const pose = recorded(time);
      vec3.transformQuat(pose.position, vec3.subtract(pose.position, pose.position, origin), turn);
      quat.multiply(pose.rotation, turn, pose.rotation);
      return settings.m_Mirror ? mirrored(pose) : pose;
    },
  };
}

/** A clip is often cut from a longer take. Unless its settings keep the take's place, it starts at the origin. */
function startOf(settings: Fields, { position, rotation }: MusclePose): { origin: Vector; turn: quat } {
  const heading = settings.m_KeepOriginalOrientation ? 0 : 2 * Math.atan2(rotation[1], rotation[3]);
  const offset = (finite(settings.m_OrientationOffsetY) * Math.PI) / 180;
  const [x, , z] = settings.m_KeepOriginalPositionXZ ? [0, 0, 0] : position;
  return {
    origin: [x, finite(settings.m_Level), z],
    turn: quat.setAxisAngle([0, 0, 0, 1], [0, 1, 0], -heading - offset),
  };
}

function mirrored({ position, rotation, muscles }: MusclePose): MusclePose {
  const swapped = new Map<string, Vector>();
  for (const [bone, [x, y, z]] of muscles) {
    const other = bone.replace(/^(Left|Right)/, (side) => (side === "Left" ? "Right" : "Left"));
    swapped.set(other, other === bone ? [-x, -y, z] : [x, y, z]);
  }
  return {
    position: [-position[0], position[1], position[2]],
    rotation: [rotation[0], -rotation[1], -rotation[2], rotation[3]],
    muscles: swapped,
  };
}
