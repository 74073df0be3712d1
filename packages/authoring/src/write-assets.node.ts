import * as fs from "node:fs";
import { join } from "node:path";
import { safePath, UnityError, warnOrPrint } from "@unity-asset-kit/core";
import { OutputFolder, ProjectBackup } from "@unity-asset-kit/environment";
import type { PackageAsset } from "@unity-asset-kit/unitypackage";
import { defaultMeta, UnityPackage, whileReading } from "@unity-asset-kit/unitypackage";
import { createMeta, metaGuid } from "@unity-asset-kit/yaml";
import { checkOptions, checkText, refuseValue } from "./checks";
import { isAsset } from "./references";
import type { WriteAssetsOptions } from "./write-options";

const SCENE_SETUP = "Library/LastSceneManagerSetup.txt";

/**
 * Writes assets into a project's folder, with their `.meta` files and the folders above them. It needs Node. To put the
 * assets into a package instead, use {@link UnityPackage.add}.
 *
 * An existing file is replaced, and its old content goes to a hidden backup folder that a warning names. An existing
 * `.meta` file stays, unless the asset has its own and not the default one. The errors below come before any write.
 *
 * @throws `AMBIGUOUS` if an existing file has another GUID, or two of the assets have the same GUID or path.
 * @throws `UNSAFE_PATH` if a path leads outside the project, or some system cannot store it.
 * @throws `NOT_FOUND` if `openScene` is neither among the assets nor in the project.
 *
 * @example
 * const rock = createPrefab("Assets/Rock.prefab", { shape: "sphere" });
 * const scene = createScene("Assets/Main.unity", [{ camera: {} }, { prefab: rock }]);
 * await writeAssets("MyProject", [rock, scene], { openScene: scene });
 */
export async function writeAssets(
  folder: string,
  assets: readonly PackageAsset[],
  options: WriteAssetsOptions = {},
): Promise<void> {
  checkText("the folder", folder);
  if (!Array.isArray(assets)) refuseValue("assets", "an array", assets);
  const { openScene } = checkOptions("options", options, ["openScene", "onWarning"]);
  const all = new UnityPackage().add(assets).assets;
  const setup = openScene === undefined ? undefined : sceneSetup(folder, all, openScene);
  const metas = all.map((asset) => metaToWrite(folder, asset));
  const backup = new ProjectBackup(folder);
  const out = new OutputFolder(folder, [], (_, path) => backup.keep(path));
  all.forEach(({ path, data }, i) => {
    const meta = metas[i];
    if (data) out.writeClaimed(path, [data]);
    else out.makeClaimedFolder(path);
    if (meta) out.writeClaimed(`${path}.meta`, [meta]);
  });
  if (setup) new OutputFolder(folder).writeClaimed(SCENE_SETUP, [setup]);
  if (backup.warning) warnOrPrint(options, backup.warning);
}

/**
 * Returns `undefined` if the project's `.meta` file should stay. A folder's always does, and a file's does if the asset
 * has only the default, which would reset the user's settings.
 */
function metaToWrite(folder: string, asset: PackageAsset): Uint8Array | undefined {
  const { path, guid, data, meta = defaultMeta(asset) } = asset;
  if (safePath(path) !== path) {
    throw new UnityError(
      "UNSAFE_PATH",
      `"${path}" is not a path that every system can store. Use "${safePath(path)}" instead`,
    );
  }
  const existing = readIfThere(join(folder, `${path}.meta`));
  const known = existing && metaGuid(existing);
  if (!known) return meta;
  if (!data) return undefined;
  if (known !== guid) {
    const advice = `To replace it and keep the references to it, make the asset with { guid: "${known}" }`;
    throw new UnityError("AMBIGUOUS", `${join(folder, path)} has another GUID. ${advice}`);
  }
  return Buffer.compare(meta, defaultMeta(asset)) === 0 ? undefined : meta;
}

function readIfThere(path: string): Uint8Array | undefined {
  return fs.existsSync(path) ? whileReading(path, () => fs.readFileSync(path)) : undefined;
}

function sceneSetup(folder: string, assets: readonly PackageAsset[], scene: PackageAsset | string): Uint8Array {
  const path = checkText("openScene", isAsset(scene) ? scene.path : scene).replaceAll("\\", "/");
  if (!/\.unity$/i.test(path) || safePath(path) !== path)
    refuseValue("openScene", "a .unity file of the project", path);
  if (!assets.some((asset) => asset.path === path) && !fs.existsSync(join(folder, path))) {
    throw new UnityError("NOT_FOUND", `openScene: ${path} is neither among the assets nor in ${folder}`);
  }
  // Like a .meta file, it is YAML without a header.
  return createMeta({ sceneSetups: [{ path, isLoaded: 1, isActive: 1, isSubScene: 0 }] }).toBytes();
}
