import { readFileSync } from "node:fs";
import type { UnityObject } from "@unity-asset-kit/core";
import { exportObject } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { AnimationMixer, LoopOnce, Vector3 } from "three";
import { FBXLoader } from "three/addons/loaders/FBXLoader.js";
import { type GLTF, GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { afterAll, beforeAll, expect, test } from "vitest";
import { validateGlb } from "../samples/validate-glb";
import { corpusPath, describeCorpus } from "./corpus";

/** The frames of the FBX file's take that its import settings cut the clip from. */
const [FIRST_FRAME, LAST_FRAME, FRAME_RATE] = [335.9, 353.7, 30];
const DURATION = (LAST_FRAME - FIRST_FRAME) / FRAME_RATE;
const MOMENTS = Array.from({ length: 19 }, (_, step) => (DURATION * step) / 18);

/** The joints at both ends of each limb, in the game's character and in the FBX file. */
const LIMBS = ["Left", "Right"].flatMap((side) =>
  [
    ["hip knee", "UpLeg Leg"],
    ["knee foot", "Leg Foot"],
    ["shoulder elbow", "Arm ForeArm"],
    ["elbow wrist", "ForeArm Hand"],
  ].map(([ours, theirs]) => ({
    ours: ours.split(" ").map((joint) => `${side.toLowerCase()}_${joint}`),
    theirs: theirs.split(" ").map((joint) => side + joint),
  })),
);

/** Gives the place of a joint at a time, in the space of the model's root. */
function play(root, clip) {
  const mixer = new AnimationMixer(root);
  const action = mixer.clipAction(clip).setLoop(LoopOnce, 1);
  action.clampWhenFinished = true;
  return (joint: string, time: number) => {
    action.reset().play();
    mixer.setTime(time);
    return root.worldToLocal(root.getObjectByName(joint).getWorldPosition(new Vector3()));
  };
}

const direction = (at, [from, to]: string[], time: number) => at(to, time).sub(at(from, time));
const degrees = (a, b) => (a.angleTo(b) * 180) / Math.PI;
const legsOf = (limbs) => limbs.filter((_, at) => at % 4 < 2);
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

describeCorpus("humanoid animation", () => {
  let env: Environment;
  let character: UnityObject;
  let glb: Uint8Array;
  let model: GLTF;
  const warnings = [];
  // Only the skeleton is wanted, and pictures would need a browser.
  const withoutPictures = () => ({ name: "no pictures", loadTexture: async () => null });
  const load = (data) => new GLTFLoader().register(withoutPictures).parseAsync(new Uint8Array(data).buffer, "");
  const clipOf = (name: string) =>
    play(
      model.scene.children[0],
      model.animations.find((clip) => clip.name === name),
    );

  beforeAll(async () => {
    env = await Environment.load(corpusPath("games/5.5-humanoid"));
    [character] = env.find({ type: "GameObject", name: "fatman_player" });
    [{ data: glb }] = await exportObject(character, { onWarning: ({ message }) => warnings.push(message) });
    model = await load(glb);
  });
  afterAll(() => env.close());

  test("every clip is written, and the GLB is valid", async () => {
    expect(warnings.filter((message) => message.includes("clip"))).toEqual([]);
    expect(model.animations).toHaveLength(26);
    expect((await validateGlb(glb)).errors).toEqual([]);
  });

  test("the limbs point as they do in the FBX file that the clip was made from", () => {
    const fbx = new FBXLoader().parse(new Uint8Array(readFileSync(corpusPath("originals/HumanoidRun.fbx"))).buffer, "");
    const theirs = play(fbx, fbx.animations[0]);
    const ours = clipOf("HumanoidRun");
    const errors = LIMBS.map((limb) =>
      MOMENTS.map((time) =>
        degrees(direction(ours, limb.ours, time), direction(theirs, limb.theirs, FIRST_FRAME / FRAME_RATE + time)),
      ),
    );
    expect(mean(legsOf(errors).flat())).toBeLessThan(5);
    // This character has no shoulder bones, so its arms cannot follow as closely.
    expect(mean(errors.flat())).toBeLessThan(9);
  });

  test.each(["HumanoidRun", "HumanoidCrouchWalk"])("the hips travel at the speed that Unity noted for %s", (name) => {
    const { m_Scale } = env.ofType("Avatar")[0].read().m_Avatar.m_Human.data;
    const { m_AverageSpeed: noted, m_StopTime: stop } = env
      .find({ type: "AnimationClip", name })[0]
      .read().m_MuscleClip;
    const at = clipOf(name);
    const speed = at("pelvis", stop)
      .sub(at("pelvis", 0))
      .divideScalar(stop * m_Scale);
    // The note is for the centre of mass, which the hips follow only roughly.
    expect(speed.distanceTo(new Vector3(-noted.x, noted.y, noted.z))).toBeLessThan(0.08 * noted.z);
  });

  test("a mirrored clip moves each leg as its original moves the other", () => {
    const [left, right] = ["HumanoidRunLeft", "HumanoidRunRight"];
    const sample = (name: string) => {
      const at = clipOf(name);
      return LIMBS.map(({ ours }) => direction(at, ours, 0.3));
    };
    const [mirrored, original] = [sample(left), sample(right)];
    const errors = mirrored.map((limb, at) => degrees(limb.setX(-limb.x), original[(at + 4) % 8]));
    // The arms of this character are rigged unevenly.
    expect(mean(legsOf(errors))).toBeLessThan(3);
  });

  test("a chosen clip is written on a model that does not refer to it", async () => {
    const animator = character
      .read()
      .m_Component.map(({ component }) => character.resolve(component))
      .find(({ type }) => type === "Animator");
    animator.write({ ...animator.read(), m_Controller: { m_FileID: 0, m_PathID: 0n } });
    const [{ data }] = await exportObject(character, { clip: "HumanoidWalk" });
    const { animations } = await load(data);
    const walk = model.animations.find(({ name }) => name === "HumanoidWalk");
    expect(animations.map(({ name, tracks }) => [name, tracks])).toEqual([[walk.name, walk.tracks]]);
    await expect(exportObject(character, { clip: "Moonwalk" })).rejects.toMatchObject({ code: "NOT_FOUND" });
  });
});
