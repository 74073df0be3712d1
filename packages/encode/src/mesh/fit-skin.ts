import { quote, UnityError } from "@unity-asset-kit/core";
import type { MeshData } from "@unity-asset-kit/decode";
import { mat4, vec3 } from "gl-matrix";
import type { Notify } from "../texture/encoder";
import { boundsOf } from "./bounds";
import { listNames } from "./fit-blend-shapes";
import { type Model, moveMesh } from "./model";

type BoneNames = readonly (string | undefined)[];

/** What our exporter calls the bones of a Mesh that is exported without its renderer. */
const NUMBERED_BONE: RegExp = /^bone_(\d+)$/;
/** A joint this near to its bone, as a share of the mesh's size, counts as being in the same place. */
const NEAR: number = 0.01;

/** The file's mesh with the game's bone numbers. The skeleton is the game's, so its bind poses stay. */
export function fitSkin(
  model: Model,
  old: MeshData,
  names: BoneNames,
  hasOldVertices: boolean,
  notify: Notify,
): MeshData {
  const { mesh, joints } = model;
  const { skin } = mesh;
  if (!old.skin || old.bindPoses.length === 0) {
    if (skin) notify("UNSUPPORTED", "the file's skin is left out, because the game's mesh has no bones");
    return { ...mesh, skin: hasOldVertices ? old.skin : undefined };
  }
  if (!skin) {
    const lack = model.format === "OBJ" ? "an OBJ file cannot hold a skin" : "the file has no skin";
    if (!hasOldVertices) {
      const advice = "Export the mesh as GLB, and keep its armature and weights";
      throw new UnityError(
        "INVALID_VALUE",
        `the mesh is moved by ${old.bindPoses.length} bones, but ${lack}. ${advice}`,
      );
    }
    notify("UNSUPPORTED", `${lack}, so the old weights were kept, which fit because the faces are the same`);
    return { ...mesh, skin: old.skin };
  }
  const used = [...new Set(skin.boneIndices.filter((_, slot) => skin.weights[slot] > 0))];
  const bones = new Map(used.map((joint) => [joint, boneOf(joints[joint].name, joint, names, old.bindPoses.length)]));
  const strangers = used.filter((joint) => bones.get(joint) === undefined).map((joint) => joints[joint].name);
  if (strangers.length > 0) {
    const known = names.filter((name) => name !== undefined);
    const advice =
      known.length > 0
        ? `Its bones are ${listNames(known)}`
        : `Load the file with its renderer too, or name the joints bone_0 to bone_${old.bindPoses.length - 1}`;
    throw new UnityError("NOT_FOUND", `the joints ${listNames(strangers)} are not bones of the game's mesh. ${advice}`);
  }
  const boneIndices = skin.boneIndices.map((joint, slot) => (skin.weights[slot] > 0 ? (bones.get(joint) ?? 0) : 0));
  const pairs = used.map((joint) => ({ ...joints[joint], gamePose: old.bindPoses[bones.get(joint) ?? 0] }));
  return alignToBones({ ...mesh, skin: { ...skin, boneIndices } }, pairs, old, notify);
}

function boneOf(name: string, joint: number, names: BoneNames, count: number): number | undefined {
  // Blender adds a suffix to a name that is taken.
  for (const wanted of [name, name.replace(/\.\d{3}$/, "")]) {
    if (joint < count && names[joint] === wanted) return joint;
    const found = names.slice(0, count).flatMap((each, bone) => (each === wanted ? bone : []));
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      const advice = `Rename the joint to one of ${found.map((bone) => `bone_${bone}`).join(", ")}`;
      throw new UnityError("AMBIGUOUS", `the game's mesh has ${found.length} bones named ${quote(wanted)}. ${advice}`);
    }
    const number = Number(NUMBERED_BONE.exec(wanted)?.[1]);
    if (number < count) return number;
  }
  return undefined;
}

/** An editor may store the vertices in another space, such as the world's. The joints give the transform back. */
function alignToBones(
  mesh: MeshData,
  pairs: readonly { name: string; bindPose: mat4; gamePose: mat4 }[],
  old: MeshData,
  notify: Notify,
): MeshData {
  const { min, max } = boundsOf(old);
  const tolerance = NEAR * Math.hypot(...max.map((high, axis) => high - min[axis]));
  const inverse = (matrix: mat4): mat4 => mat4.invert(new Array(16), matrix) ?? mat4.create();
  const placeOf = (pose: mat4): vec3 => mat4.getTranslation(vec3.create(), inverse(pose));
  const misplacedAfter = (matrix: mat4): string[] =>
    pairs.flatMap(({ name, bindPose, gamePose }) =>
      vec3.distance(vec3.transformMat4(vec3.create(), placeOf(bindPose), matrix), placeOf(gamePose)) > tolerance
        ? name
        : [],
    );
  const misplaced = misplacedAfter(mat4.create());
  if (misplaced.length === 0) return mesh;
  const toGame = mat4.multiply(new Array(16), inverse(pairs[0].gamePose), pairs[0].bindPose);
  if (misplacedAfter(toGame).length === 0) {
    notify(
      "UNSUPPORTED",
      "the file's skeleton is moved, turned or scaled as a whole, so the mesh was moved back with it",
    );
    return moveMesh(mesh, toGame);
  }
  const outcome = "The game keeps its own skeleton, so the mesh may bend in the wrong places";
  notify("UNSUPPORTED", `the joints ${listNames(misplaced)} are not where the game's bones are. ${outcome}`);
  return mesh;
}
