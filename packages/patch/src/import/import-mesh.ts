import { type UnityObject, WARNING_OPTIONS, type WarningOptions, warnOfUnknownOptions } from "@unity-asset-kit/core";

/**
 * Replaces the vertices, submeshes, blend shapes and skin of a Mesh with those of a binary glTF (GLB) or OBJ file. All
 * objects of the file are joined into one mesh. Its materials, textures and animations are not imported. The Mesh must
 * be from Unity 4 or later.
 *
 * Joints are matched by name to the bones of the mesh's renderer. Renderers in open files get larger bounds and more
 * materials where they need them. `onWarning` is called for everything that was computed, kept or left out.
 *
 * The call fails for text glTF, FBX, and Draco or meshopt compression, and if a joint that moves a vertex matches no
 * bone. Nothing changes then.
 *
 * @throws `INVALID_ARGUMENT` if the object is not a Mesh.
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
