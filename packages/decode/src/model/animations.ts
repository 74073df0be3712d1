import { type PPtr, quote, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { quat } from "gl-matrix";
import { checkFields } from "../field-kinds";
import { type Curve, nearestSign } from "./curves";
import type { Dependencies } from "./dependencies";
import { Humanoid, type Motion } from "./humanoid-motions";
import { MODEL_FIELDS, readPart } from "./model-fields";
import { type Binding, type Clip, readClip } from "./read-clip";
import { finite, hashOf, morphWeights, nodesByPathHash, type Scene, type SceneNode, unitQuaternion } from "./scene";

/** The samples of one animated property, to be interpolated linearly. */
export interface Track {
  node: SceneNode;
  property: "translation" | "rotation" | "scale" | "weights";
  times: number[];
  values: number[][];
}

/** By Unity's `RotationOrder`: the axes in the order that they are turned about. */
const ROTATION_ORDERS: readonly string[] = ["XYZ", "XZY", "YZX", "YXZ", "ZXY", "ZYX"];
const USUAL_ORDER: number = 4;
const CONTROLLERS: readonly string[] = ["AnimatorController", "AnimatorOverrideController"];
const PLAYERS: readonly string[] = ["Animator", "Animation"];
const LEAST_RATE: number = 30;
const MOST_RATE: number = 120;
/** The most samples between two keys. The curve there is a single cubic, so this is enough however long it lasts. */
const MOST_STEPS: number = 240;
/** A step in a curve is detected by sampling this many seconds before its key. */
const INSTANT: number = 1e-4;

/** Yields one clip at a time, so that only one clip's samples are in memory besides those already written. */
export function* readAnimations({
  nodes,
  dependencies,
  clips: chosen = [],
}: Scene): Generator<{ clip: UnityObject; tracks: Track[] }> {
  const count = (more: number): void => dependencies.spend(more);
  const players = new Set(nodes.filter(({ components }) => components.some(({ type }) => PLAYERS.includes(type))));
  if (players.size === 0) players.add(nodes[0]);
  for (const root of players) {
    const clips = root.components.flatMap(
      (each) => dependencies.attempt("an animation", () => clipsOf(each, dependencies)) ?? [],
    );
    for (const clip of chosen) clips.push(clip);
    if (clips.length === 0) continue;
    let humanoid: Humanoid | undefined;
    const targets = nodesByPathHash(root, dependencies);
    for (const object of new Map(clips.map((clip) => [clip.key, clip])).values()) {
      const what = `the clip ${quote(object.name)}`;
      const value = dependencies.attempt(what, () => object.read());
      if (!value) continue;
      checkFields(value, MODEL_FIELDS.AnimationClip, object);
      const tracks = dependencies.attempt(what, () => {
        const rate = Math.min(Math.max(finite(value.m_SampleRate), LEAST_RATE), MOST_RATE);
        const clip = readClip(value);
        let motions: Motion[] = [];
        if (clip.muscles) {
          humanoid ??= new Humanoid(root, targets, dependencies);
          motions = humanoid.motionsOf(clip.muscles, what);
        } else if (clip.bindings.length > 0 && !clip.bindings.some(({ path }) => targets.has(path))) {
          throw new UnityError("NOT_FOUND", `nothing that it moves is below ${quote(root.name)}`);
        }
        const strays = clip.bindings.filter(({ path }) => !targets.has(path)).length;
        if (strays > 0)
          dependencies.warn(
            "NOT_FOUND",
            `${what} loses ${strays} of its curves, because what they move is not below ${quote(root.name)}`,
          );
        const unknownShapes = clip.bindings.filter(({ property, path, detail }) => {
          const node = property === "blendShape" ? targets.get(path) : undefined;
          return node && !node.shape?.mesh.blendShapes.some(({ name }) => hashOf(name) === detail);
        }).length;
        if (unknownShapes > 0)
          dependencies.warn(
            "NOT_FOUND",
            `${what} loses ${unknownShapes} of its curves, because the mesh lacks their blend shapes`,
          );
        if (clip.others > 0)
          dependencies.warn(
            "UNSUPPORTED",
            `${what} loses ${clip.others} of its curves. Only transforms and blend shapes are written`,
          );
        return tracksOf(clip, motions, targets, rate, count);
      });
      if (tracks?.length) yield { clip: object, tracks };
    }
  }
}

function clipsOf(component: UnityObject, dependencies: Dependencies): UnityObject[] {
  const clip = (owner: UnityObject, pointer: PPtr): UnityObject | undefined =>
    dependencies.follow(owner, pointer, "a clip", ["AnimationClip"]);
  const clips = (owner: UnityObject, pointers: PPtr[] = []): UnityObject[] =>
    pointers.flatMap((pointer) => clip(owner, pointer) ?? []);
  if (component.type === "Animation") {
    const { m_Animation, m_Animations = [] } = readPart(component);
    return clips(component, [m_Animation, ...m_Animations]);
  }
  if (component.type !== "Animator") return [];
  const overrides = new Map<string, UnityObject>();
  const passed = new Set<string>();
  for (let owner = component, value = readPart(owner); !passed.has(owner.key); ) {
    passed.add(owner.key);
    const controller = dependencies.follow(owner, value.m_Controller, "an animator controller", CONTROLLERS);
    if (!controller) break;
    owner = controller;
    value = readPart(owner);
    if (owner.type === "AnimatorController") {
      return clips(owner, value.m_AnimationClips).map((each) => overrides.get(each.key) ?? each);
    }
    for (const { m_OriginalClip, m_OverrideClip } of value.m_Clips ?? []) {
      const key = owner.resolve(m_OriginalClip)?.key ?? `missing ${overrides.size}`;
      const override = clip(owner, m_OverrideClip);
      if (override && !overrides.has(key)) overrides.set(key, override);
    }
  }
  return [...overrides.values()];
}

function tracksOf(
  clip: Clip,
  motions: readonly Motion[],
  targets: ReadonlyMap<number, SceneNode>,
  rate: number,
  count: (samples: number) => void,
): Track[] {
  const tracks = new Map<string, Track>();
  const places = new Map<SceneNode, number>();
  const start = finite(clip.start);
  const momentsOf = (curves: readonly Curve[]): number[] =>
    sampleTimes(curves, start, Math.max(finite(clip.stop), start), rate, count);
  const add = (
    node: SceneNode,
    property: Track["property"],
    moments: readonly number[],
    valueAt: (time: number) => number[],
  ): void => {
    const track: Track = { node, property, times: [], values: [] };
    const { times, values } = track;
    for (const moment of moments) {
      const time = Math.fround(moment - start);
      if (time <= (times.at(-1) ?? -1)) continue;
      const value = property === "rotation" ? nearestSign(valueAt(moment), values.at(-1)) : valueAt(moment);
      // In a run of equal samples, only the first and the last are kept.
      const still =
        values.length > 1 &&
        value.every((part, at) => part === values[values.length - 1][at] && part === values[values.length - 2][at]);
      const place = times.length - (still ? 1 : 0);
      if (property === "weights" && !still) count(value.length);
      times[place] = time;
      values[place] = value;
    }
    if (!places.has(node)) places.set(node, places.size);
    tracks.set(`${places.get(node)} ${property}`, track);
  };

  if (clip.muscles) {
    // Every muscle moves the centre of mass, and with it the hips. So all bones are sampled at the same times.
    const moments = momentsOf(clip.muscles.curves);
    for (const { node, property, at } of motions) add(node, property, moments, at);
  }

  const shapes = new Map<number, Map<number | undefined, Curve>>();
  for (const binding of clip.bindings) {
    const { path, property, curves, detail } = binding;
    const node = targets.get(path);
    if (!node) continue;
    if (property === "blendShape") shapes.set(path, (shapes.get(path) ?? new Map()).set(detail, curves[0]));
    else
      add(node, property === "euler" ? "rotation" : property, momentsOf(curves), (time) =>
        transformAt(binding, node, time),
      );
  }
  for (const [path, byName] of shapes) {
    const node = targets.get(path) as SceneNode;
    const { shape } = node;
    const curves = shape?.mesh.blendShapes.map(({ name, frames }) =>
      frames.length ? byName.get(hashOf(name)) : undefined,
    );
    if (!shape || !curves?.some(Boolean)) continue;
    add(node, "weights", momentsOf([...byName.values()]), (time) =>
      morphWeights(shape.mesh, (index) => curves[index]?.at(time) ?? shape.blendWeights[index]),
    );
  }
  return [...tracks.values()];
}

function transformAt({ property, curves, detail = USUAL_ORDER }: Binding, node: SceneNode, time: number): number[] {
  const parts = curves.map((curve) => curve.at(time));
  if (property === "translation" || property === "scale")
    return parts.map((part, at) => finite(Math.fround(part), node[property][at]));
  if (property === "rotation") return unitQuaternion(parts);
  const rotation: quat = [0, 0, 0, 1];
  for (const axis of [...(ROTATION_ORDERS[detail] ?? ROTATION_ORDERS[USUAL_ORDER])].reverse()) {
    quat[`rotate${axis as "X" | "Y" | "Z"}`](rotation, rotation, (parts["XYZ".indexOf(axis)] * Math.PI) / 180);
  }
  return unitQuaternion(rotation as number[]);
}

/** The times to sample: every key, the frames between keys, and the instant before each step. */
function sampleTimes(
  curves: readonly Curve[],
  start: number,
  stop: number,
  rate: number,
  count: (samples: number) => void,
): number[] {
  const keys = new Set([start, stop]);
  for (const { times } of curves) for (const time of times) if (time > start && time < stop) keys.add(time);
  const sorted = Float64Array.from(keys).sort();
  const moves = curves.some(({ times }) => times.length > 1);
  const moments = [start];
  for (let key = 1; key < sorted.length; key++) {
    const from = sorted[key - 1];
    const to = sorted[key];
    const steps = moves ? Math.min(Math.max(Math.round((to - from) * rate), 1), MOST_STEPS) : 1;
    count(steps);
    for (let step = 1; step < steps; step++) moments.push(from + ((to - from) * step) / steps);
    const jumps = ({ at }: Curve): boolean => at(to - INSTANT) === at(from) && Math.abs(at(to) - at(from)) > 1e-3;
    if (curves.some(jumps)) moments.push(to - INSTANT);
    moments.push(to);
  }
  return moments;
}
