import { fileSetOf, UnityError, type UnityObject, type WarningOptions } from "@unity-asset-kit/core";
import type { ExportedFile } from "../exported-file";
import { nameObjectIn } from "../in-object";
import { findClips } from "./chosen-clips";

export interface ModelOptions extends WarningOptions {
  /** `glb` by default. */
  format?: "glb" | "obj";
  /** The names or keys of more clips to write. */
  clip?: string | readonly string[];
}

/**
 * Exports a Mesh, a renderer, a GameObject with everything below it, the scene of a RenderSettings, or a TerrainData.
 * It returns no files if there is nothing to draw.
 */
export async function exportModel(object: UnityObject<unknown>, options: ModelOptions = {}): Promise<ExportedFile[]> {
  const { format = "glb" } = options;
  if (format !== "glb" && format !== "obj") {
    throw new UnityError("INVALID_ARGUMENT", `a model's format is "glb" or "obj", not "${format}"`);
  }
  const isScene = object.type === "RenderSettings" || object.type === "TerrainData";
  const read = isScene ? (await import("./whole-scene")).readWholeScene : (await import("./read-scene")).readScene;
  await fileSetOf(object.file).prefetch?.(
    object.type === "RenderSettings" ? object.file.objects : [object as UnityObject],
  );
  const scene = read(object as UnityObject, options);
  if (!scene.nodes.some(({ shape, light, camera }) => shape || (format === "glb" && (light || camera)))) return [];
  if (options.clip !== undefined && object.type !== "Mesh" && !isScene) {
    scene.clips = findClips(object as UnityObject, options.clip);
    if (format === "glb") await fileSetOf(object.file).prefetch?.(scene.clips);
    else if (scene.clips.length > 0)
      scene.dependencies.warn(
        "UNSUPPORTED",
        "the chosen clips are left out, because an OBJ file holds no animation. Export the model as GLB to keep them",
      );
  }
  const { name } = scene;
  const writer = format === "obj" ? await import("./write-obj") : await import("./write-glb");
  try {
    if ("writeObj" in writer) return writer.writeObj(scene, name);
    return [{ name, extension: "glb", data: await writer.writeGlb(scene) }];
  } catch (error) {
    // The writers read materials and clips, so their errors need the object's name too.
    throw nameObjectIn(error, object);
  }
}
