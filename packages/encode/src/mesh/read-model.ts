import { decodeTextHead, hasSignature, type Limits, UnityError } from "@unity-asset-kit/core";
import { kindOfFile, wrongKind } from "../file-kind";
import type { Notify } from "../texture/encoder";
import type { Model } from "./model";

/** Other formats of models, by how they begin. */
const OTHER_FORMATS: readonly (readonly [name: string, head: RegExp])[] = [
  ["an FBX file", /^(Kaydara FBX|; FBX)/],
  ["a Blender project", /^BLENDER/],
  ["glTF as text, or other JSON", /^\s*\{/],
  ["an STL file", /^solid\b/],
  ["a PLY file", /^ply\s/],
  ["COLLADA, or other XML", /^\s*</],
];

/** Reads a GLB or an OBJ, told by its content. Each parser is loaded when it is first needed. */
export async function readModel(bytes: Uint8Array, limits: Limits, notify: Notify): Promise<Model> {
  if (hasSignature(bytes, "glTF")) return (await import("./read-glb")).readGlb(bytes, limits, notify);
  const head = decodeTextHead(bytes, 256);
  const other = OTHER_FORMATS.find(([, pattern]) => pattern.test(head))?.[0];
  if (other) throw new UnityError("UNSUPPORTED", `the file is ${other}. Export it as binary glTF (.glb) or as OBJ`);
  if (bytes.length === 0 || kindOfFile(bytes) || head.includes("\0")) {
    throw new UnityError("UNSUPPORTED", wrongKind(bytes, "a GLB or OBJ file"));
  }
  return (await import("./read-obj")).readObj(bytes, limits, notify);
}
