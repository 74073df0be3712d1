// The humanoid part of an Avatar, which turns the muscles of any humanoid clip into a pose of one model's bones.

import { type Fields, quote, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { mat4, quat, vec3 } from "gl-matrix";
import {
  type FieldKind,
  INTEGER,
  list,
  NUMBER,
  NUMBERS,
  pair,
  readFields,
  struct,
  TEXT,
  VECTOR_3,
  VECTOR_4,
} from "../field-kinds";
import { FINGER_BONES, type MusclePose } from "./muscles";
import { finite, matrixOf, type Pose, poseOf, type Quaternion, unitQuaternion, type Vector } from "./scene";

const POSE: FieldKind = struct({ "t, s": VECTOR_3, q: VECTOR_4 });
const HAND: FieldKind = struct({ "data?": struct({ m_HandBoneIndex: NUMBERS }) });
const AXES: FieldKind = struct({
  "m_PreQ, m_PostQ": VECTOR_4,
  m_Sgn: VECTOR_3,
  m_Limit: struct({ "m_Min, m_Max": VECTOR_3 }),
});
const HUMAN: FieldKind = struct({
  m_RootX: POSE,
  m_Skeleton: struct({
    data: struct({ m_Node: list(struct({ "m_ParentId, m_AxesId": INTEGER })), m_ID: NUMBERS, m_AxesArray: list(AXES) }),
  }),
  m_SkeletonPose: struct({ data: struct({ m_X: list(POSE) }) }),
  "m_LeftHand?, m_RightHand?": HAND,
  "m_HumanBoneIndex, m_HumanBoneMass": NUMBERS,
  "m_Scale, m_ArmTwist, m_ForeArmTwist, m_UpperLegTwist, m_LegTwist": NUMBER,
});
const AVATAR: FieldKind = struct({
  m_TOS: list(pair(NUMBER, TEXT)),
  m_Avatar: struct({ "m_Human?": struct({ "data?": HUMAN }) }),
});

const SIDES: readonly string[] = ["Left", "Right"];
const both = (...bones: string[]): string[] => bones.flatMap((bone) => SIDES.map((side) => side + bone));

/** In the order of `m_HumanBoneIndex`. Before Unity 5.6 there is no upper chest. */
const BONES: readonly string[] = [
  "Hips",
  ...both("UpperLeg", "LowerLeg", "Foot"),
  ...["Spine", "Chest", "UpperChest", "Neck", "Head"],
  ...both("Shoulder", "UpperArm", "LowerArm", "Hand", "Toes", "Eye"),
  "Jaw",
];
const REQUIRED: readonly string[] = [
  "Hips",
  "Spine",
  "Head",
  ...both("UpperLeg", "LowerLeg", "Foot", "UpperArm", "LowerArm", "Hand"),
];

/** If a model lacks a bone, its neighbour takes over its muscles. The factors are the ratios of their usual ranges. */
const STAND_INS: readonly (readonly [missing: string, neighbour: string, factors: Vector])[] = [
  ["UpperChest", "Chest", [0.5, 0.5, 0.5]],
  ["Chest", "Spine", [1, 1, 1]],
  ["Neck", "Head", [1, 1, 1]],
  ...SIDES.map((side): [string, string, Vector] => [`${side}Shoulder`, `${side}UpperArm`, [0, 30 / 200, 45 / 160]]),
];

/** A limb's bone takes only the share of its twist that the named field states. The next joint takes the rest. */
const TWISTS: readonly (readonly [bone: string, next: string, field: string])[] = SIDES.flatMap((side) => [
  [`${side}LowerArm`, `${side}Hand`, "m_ForeArmTwist"] as const,
  [`${side}UpperArm`, `${side}LowerArm`, "m_ArmTwist"] as const,
  [`${side}LowerLeg`, `${side}Foot`, "m_LegTwist"] as const,
  [`${side}UpperLeg`, `${side}LowerLeg`, "m_UpperLegTwist"] as const,
]);

/** A bone's mass lies midway between its own joint and the first of these that the model has. */
const MASS_ENDS: ReadonlyMap<string, readonly string[]> = new Map([
  ["Spine", ["Chest", "Neck", "Head"]],
  ["Chest", ["UpperChest", "Neck", "Head"]],
  ["UpperChest", ["Neck", "Head"]],
  ["Neck", ["Head"]],
  ...SIDES.map((side): [string, string[]] => [`${side}Shoulder`, [`${side}UpperArm`]]),
  ...TWISTS.map(([bone, next]): [string, string[]] => [bone, [next]]),
]);

/** The tangent of half the angle becomes infinite at 180°, so angles are kept just below that. */
const LARGEST_ANGLE: number = Math.PI - 1e-3;

export interface Joint {
  /** The hash of the joint's path from the Animator. */
  path: number;
  name: string;
  /** The index of the parent, which is an earlier joint. It is -1 for the Animator's own object. */
  parent: number;
  rest: Pose;
  axes?: Fields;
}

const partsOf = ({ x, y, z, w }: Fields): Quaternion => unitQuaternion([x, y, z, w]);
const inverse = (rotation: quat): quat => quat.conjugate([0, 0, 0, 1], rotation);
const product = (...rotations: quat[]): Quaternion =>
  unitQuaternion(rotations.reduce((all, next) => quat.multiply([0, 0, 0, 1], all, next)) as number[]);

export class HumanRig {
  /** The human bones, and every object between them and the Animator. */
  readonly joints: readonly Joint[];
  /** The index of the hips in `joints`. */
  readonly hips: number;
  readonly allowsShifts: boolean;
  private readonly human: Fields;
  private readonly bones = new Map<string, number>();
  private readonly masses = new Map<string, number>();
  /** Converts from the body's frame, as `bodyOf` measures it, to the frame that the Avatar states for its T-pose. */
  private readonly correction: mat4;

  constructor(avatar: UnityObject) {
    const { m_Avatar, m_TOS } = readFields(avatar, AVATAR);
    const human: Fields | undefined = m_Avatar.m_Human?.data;
    const name = `the avatar ${quote(avatar.name)}`;
    if (!human?.m_Skeleton.data.m_Node.length) {
      throw new UnityError("UNSUPPORTED", `it is a humanoid clip, but ${name} is not humanoid`);
    }
    this.human = human;
    this.allowsShifts = Boolean(human.m_HasTDoF);
    const { m_Node, m_ID, m_AxesArray } = human.m_Skeleton.data;
    const paths = new Map<number, string>(m_TOS);
    this.joints = (m_Node as Fields[]).map(({ m_ParentId: parent, m_AxesId }, index) => {
      const rest: Fields | undefined = human.m_SkeletonPose.data.m_X[index];
      if (!rest || parent >= index)
        throw new UnityError("CORRUPT", `joint ${index} of ${name} has no pose or no parent`);
      return {
        path: m_ID[index],
        name: paths.get(m_ID[index])?.split("/").pop() ?? "",
        parent,
        rest: poseOf(rest.t, rest.q, rest.s),
        axes: m_AxesArray[m_AxesId],
      };
    });

    const count: number = human.m_HumanBoneIndex.length;
    const names = BONES.filter((bone) => count === BONES.length || bone !== "UpperChest");
    if (count !== names.length)
      throw new UnityError("UNSUPPORTED", `${name} has a body of ${count} bones, which is not known`);
    const add = (bone: string, index: number): void => {
      if (!(index >= 0)) return;
      if (!this.joints[index]?.axes) throw new UnityError("CORRUPT", `${name} has no joint for its bone ${bone}`);
      this.bones.set(bone, index);
    };
    for (const [place, bone] of names.entries()) {
      add(bone, human.m_HumanBoneIndex[place]);
      if (this.bones.has(bone)) this.masses.set(bone, finite(human.m_HumanBoneMass[place]));
    }
    for (const side of SIDES.filter((each) => human[`m_Has${each}Hand`])) {
      for (const [place, bone] of FINGER_BONES.entries())
        add(side + bone, human[`m_${side}Hand`]?.data?.m_HandBoneIndex[place]);
    }
    const missing = REQUIRED.find((bone) => !this.bones.has(bone));
    if (missing) throw new UnityError("CORRUPT", `${name} lacks the bone ${missing}`);
    this.hips = this.bones.get("Hips") as number;

    const measured = this.bodyOf(this.matricesOf(this.joints.map(({ rest }) => rest)));
    const { translation } = poseOf(human.m_RootX.t);
    // A clip's rotation is relative to the T-pose, even if that pose leans. So only the translation is used.
    const stated = mat4.fromTranslation(new Array(16), translation);
    this.correction = mat4.multiply(stated, invert(measured), stated);
  }

  /** The local pose of each joint. Only the hips are translated, and the other joints only rotate. */
  pose({ position, rotation, muscles }: MusclePose): Pose[] {
    const { joints, bones, hips, human } = this;
    const values = new Map(muscles);
    const of = (bone: string): Vector => values.get(bone) ?? [0, 0, 0];
    for (const [missing, neighbour, factors] of STAND_INS) {
      if (bones.has(missing)) continue;
      values.set(neighbour, of(neighbour).map((own, axis) => own + of(missing)[axis] * factors[axis]) as Vector);
    }
    const poses = joints.map(({ rest }) => ({ ...rest }));
    for (const [bone, index] of bones) {
      if (index !== hips) poses[index].rotation = rotationOf(joints[index].axes as Fields, of(bone));
    }
    for (const [bone, nextBone, field] of TWISTS) {
      const [index, next] = [bone, nextBone].map((each) => bones.get(each) as number);
      const [twist, y, z] = of(bone);
      const reduced = rotationOf(joints[index].axes as Fields, [twist * finite(human[field], 1), y, z]);
      // The next bone must keep its rotation in the world, also where twist bones stand between the two.
      let between: quat = [0, 0, 0, 1];
      for (let at = joints[next].parent; at > index; at = joints[at].parent)
        between = product(poses[at].rotation, between);
      poses[next].rotation = product(
        inverse(between),
        inverse(reduced),
        poses[index].rotation,
        between,
        poses[next].rotation,
      );
      poses[index].rotation = reduced;
    }

    // The clip states where the centre of mass is, so the hips are placed to put it there.
    const matrices = this.matricesOf(poses);
    const body = mat4.multiply(new Array(16), this.bodyOf(matrices), this.correction);
    const wanted = mat4.fromRotationTranslation(
      new Array(16),
      rotation,
      vec3.scale([0, 0, 0], position, human.m_Scale),
    );
    const parent = matrices[joints[hips].parent] ?? mat4.create();
    const local = [invert(parent), wanted, invert(body), matrices[hips]].reduce((all, next) =>
      mat4.multiply(all, all, next),
    );
    poses[hips].translation = [12, 13, 14].map((at) => finite(Math.fround(local[at]))) as Vector;
    poses[hips].rotation = unitQuaternion(mat4.getRotation([0, 0, 0, 1], local) as number[]);
    return poses;
  }

  private matricesOf(poses: readonly Pose[]): mat4[] {
    const matrices = poses.map(matrixOf);
    for (const [index, { parent }] of this.joints.entries()) {
      if (parent >= 0) mat4.multiply(matrices[index], matrices[parent], matrices[index]);
    }
    return matrices;
  }

  /**
   * The body's frame. Its origin is the centre of mass, Y runs from the hips to the shoulders, and X from left to
   * right.
   */
  private bodyOf(matrices: readonly mat4[]): mat4 {
    const sum = (terms: readonly (readonly [bone: string, weight: number])[]): vec3 =>
      terms.reduce<vec3>(
        (total, [bone, weight]) => {
          const place = mat4.getTranslation([0, 0, 0], matrices[this.bones.get(bone) as number]);
          return vec3.scaleAndAdd(total, total, place, weight);
        },
        [0, 0, 0],
      );
    const corners = both("UpperLeg", "UpperArm");
    const up = sum(corners.map((bone) => [bone, bone.endsWith("Arm") ? 1 : -1]));
    const across = sum(corners.map((bone) => [bone, bone.startsWith("Right") ? 1 : -1]));
    vec3.normalize(up, up);
    const front = vec3.normalize(across, vec3.cross(across, across, up));
    const right = vec3.cross([0, 0, 0], up, front);

    const total = [...this.masses.values()].reduce((all, mass) => all + mass, 0);
    const centre = sum(
      [...this.masses].flatMap(([bone, mass]) => {
        const end = MASS_ENDS.get(bone)?.find((each) => this.bones.has(each)) ?? bone;
        const points = bone === "Hips" ? ["Spine", ...both("UpperLeg")] : [bone, end];
        return points.map((point) => [point, mass / total / points.length] as const);
      }),
    );
    return [...right, 0, ...up, 0, ...front, 0, ...centre, 1] as mat4;
  }
}

function invert(matrix: mat4): mat4 {
  const inverted = mat4.invert(new Array(16), matrix);
  if (!inverted) throw new UnityError("CORRUPT", "the body of its avatar has no size");
  return inverted;
}

/** A twist about X and then a swing about Y and Z. `m_PreQ` and `m_PostQ` convert to and from the bone's own axes. */
function rotationOf({ m_PreQ, m_PostQ, m_Sgn, m_Limit }: Fields, muscles: Vector): Quaternion {
  const [x, y, z] = ["x", "y", "z"].map((axis, at) => {
    const angle = Math.abs(muscles[at]) * m_Limit[muscles[at] < 0 ? "m_Min" : "m_Max"][axis] * m_Sgn[axis];
    return Math.tan(Math.min(Math.max(angle, -LARGEST_ANGLE), LARGEST_ANGLE) / 2);
  });
  return product(partsOf(m_PreQ), [0, y, z, 1], [x, 0, 0, 1], inverse(partsOf(m_PostQ)));
}
