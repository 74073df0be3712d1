import { parseUnityVersion, versionAtLeast } from "./unity-version";

/** The extensions of the files that the editor loads as they are. Every other file goes through an importer. */
const NATIVE_EXTENSIONS = `anim asset blendtree brush controller cubemap flare fontsettings giparams guiskin ht lighting
  mask mat mesh mixer overridecontroller physicmaterial physicsmaterial physicsmaterial2d playable preset rendertexture
  scenetemplate shadervariants signal spriteatlas state statemachine terrainlayer transition`;

/**
 * The `type` of a project's pointer to a file: 2 if the editor loads the file as it is, and 3 if an importer makes its
 * objects. Prefabs have had an importer since Unity 2018.3, and an unknown version counts as a newer one.
 */
export function referenceKind(fileName: string, unityVersion: string | undefined): 2 | 3 {
  const extension = /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? "";
  if (extension !== "prefab") return NATIVE_EXTENSIONS.split(/\s+/).includes(extension) ? 2 : 3;
  const version = parseUnityVersion(unityVersion);
  return version && !versionAtLeast(version, 2018, 3) ? 2 : 3;
}
