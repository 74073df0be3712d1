import { type UnityObject, WARNING_OPTIONS, type WarningOptions, warnOfUnknownOptions } from "@unity-asset-kit/core";

/**
 * Puts the geometry of a GLB or OBJ file into a Mesh: vertices, submeshes, blend shapes and skin. Joints are matched to
 * the bones of the mesh's renderer by name. The renderers in open files follow, with larger bounds and more materials
 * where they need them. `onWarning` hears of all that was computed, kept or left out. A refused import changes nothing.
 *
 * @example
 * await importMesh(env.container.get("Assets/Models/Sword.fbx", "Mesh"), await readFile("sword.glb"));
 * await env.save({ outDir: "patched" });
 */
export async function importMesh(
  object: UnityObject<unknown>,
  model: Uint8Array,
  options: WarningOptions = {},
): Promise<void> {
  warnOfUnknownOptions("importMesh", options, WARNING_OPTIONS);
  const { prepareMesh } = await import("./mesh/replace-mesh");
  (await prepareMesh(object as UnityObject, model))(options, {});
}
