import { quote } from "@unity-asset-kit/core";
import type { BlendShapeFrame, MeshData } from "@unity-asset-kit/decode";
import type { Notify } from "../texture/encoder";

type Shapes = MeshData["blendShapes"];

/** Our exporter names each frame but a shape's last one `name@weight`. */
const EARLIER_FRAME: RegExp = /^(.*)@(-?\d+(?:\.\d+)?)$/s;
const STILL: BlendShapeFrame = { weight: 100, indices: new Uint32Array(0), positions: new Float32Array(0) };

export const listNames = (names: readonly string[]): string =>
  names.slice(0, 5).map(quote).join(", ") + (names.length > 5 ? ` and ${names.length - 5} more` : "");

/** The old shapes keep their numbers, by which renderers and scripts set them. New shapes come after them. */
export function fitBlendShapes(targets: Shapes, old: Shapes, hasOldVertices: boolean, notify: Notify): Shapes {
  const left = new Set(gatherFrames(targets, old));
  // glTF-Transform names a target that has no name by its number.
  const isUnnamed = targets.length > 0 && targets.every(({ name }, place) => name === `${place}`);
  if (isUnnamed && old.length > 0)
    notify("UNSUPPORTED", "the file's morph targets have no names, so their order counts");
  const [missing, flattened]: string[][] = [[], []];
  const fitted = old.map((before, place) => {
    const { name } = before;
    const shape = [...left].find((each) => each.name === (isUnnamed ? `${place}` : name));
    if (!shape) {
      missing.push(name);
      return hasOldVertices ? before : { name, frames: [STILL] };
    }
    left.delete(shape);
    const frames = shape.frames.map((frame, index) => {
      const isLast = index === shape.frames.length - 1;
      const earlier = isLast ? before.frames.at(-1) : before.frames.find(({ weight }) => weight === frame.weight);
      const weight = earlier && earlier.weight > (shape.frames[index - 1]?.weight ?? 0) ? earlier.weight : frame.weight;
      if (frame.tangents || !earlier?.tangents?.some(Boolean)) return { ...frame, weight };
      if (hasOldVertices) return { ...withTangentsOf(earlier, frame), weight };
      flattened.push(name);
      return { ...frame, weight };
    });
    return { name, frames };
  });
  if (missing.length > 0) {
    const outcome = hasOldVertices ? "the old ones were kept" : "they keep their names but no longer move anything";
    notify("UNSUPPORTED", `the file lacks the blend shapes ${listNames(missing)}, so ${outcome}`);
  }
  if (flattened.length > 0) notify("UNSUPPORTED", `the blend shapes ${listNames(flattened)} no longer turn tangents`);
  return [...fitted, ...left];
}

/** Makes `smile@50` a frame of `smile`, unless the mesh has a shape of that very name. */
function gatherFrames(targets: Shapes, old: Shapes): Shapes {
  const shapes = targets.map(({ name, frames }) => ({ name, frames: [...frames] }));
  const owners = new Map(shapes.filter(({ name }) => !EARLIER_FRAME.test(name)).map((shape) => [shape.name, shape]));
  return shapes.filter(({ name, frames: [frame] }) => {
    const [, ownerName, weight] = EARLIER_FRAME.exec(name) ?? [];
    const frames = owners.get(ownerName)?.frames;
    if (!frames || old.some((shape) => shape.name === name)) return true;
    const last = frames.pop() as BlendShapeFrame;
    frames.push({ ...frame, weight: Math.fround(Number(weight)) });
    frames.sort((a, b) => a.weight - b.weight);
    // Unity needs the weights to rise.
    const highest = frames[frames.length - 1].weight;
    frames.push(last.weight > highest ? last : { ...last, weight: highest + 1 });
    return false;
  });
}

/** An exported file has no tangent deltas, so they are copied from the old frame. */
function withTangentsOf(earlier: BlendShapeFrame, frame: BlendShapeFrame): BlendShapeFrame {
  const places = new Map(Array.from(earlier.indices, (vertex, place) => [vertex, place]));
  const tangents = new Float32Array(frame.positions.length);
  for (const [item, vertex] of frame.indices.entries()) {
    const from = places.get(vertex);
    if (from !== undefined) tangents.set(earlier.tangents?.subarray(from * 3, from * 3 + 3) ?? [], item * 3);
  }
  return { ...frame, tangents };
}
