import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../../../tests/samples/temp-folder";
import { createAsset } from "../../unitypackage/src/asset";
import { createScene, writeAssets } from ".";

const scene = createScene("Assets/Scenes/Main.unity", [{ camera: {} }]);
const note = createAsset("Assets/A.txt", "a");
const metaWith = (guid: string) => `fileFormatVersion: 2\nguid: ${guid}\nDefaultImporter:\n  assetBundleName: mine\n`;
const read = (folder: string, path: string) => readFileSync(join(folder, path), "utf8");

test("writes assets, metas, folders and the scene to open", async () => {
  const folder = tempFolder();
  await writeAssets(folder, [scene], { openScene: scene });
  expect(new Uint8Array(readFileSync(join(folder, scene.path)))).toEqual(scene.data);
  expect(read(folder, `${scene.path}.meta`)).toContain(scene.guid);
  expect(read(folder, "Assets/Scenes.meta")).toContain("folderAsset: yes");
  expect(read(folder, "Library/LastSceneManagerSetup.txt")).toBe(
    "sceneSetups:\n- path: Assets/Scenes/Main.unity\n  isLoaded: 1\n  isActive: 1\n  isSubScene: 0\n",
  );
});

test("replaces a file, and keeps the project's metas", async () => {
  const metas = { "Assets/Scenes.meta": metaWith("a".repeat(32)), [`${scene.path}.meta`]: metaWith(scene.guid) };
  const folder = tempFolder({ ...metas, [scene.path]: "old" });
  await writeAssets(folder, [scene]);
  expect(read(folder, scene.path)).toContain("Camera:");
  for (const [path, text] of Object.entries(metas)) expect(read(folder, path)).toBe(text);
});

test("writes nothing if a file has another GUID", async () => {
  const folder = tempFolder({ [`${scene.path}.meta`]: metaWith("b".repeat(32)), [scene.path]: "old" });
  await expect(writeAssets(folder, [note, scene])).rejects.toThrow(`{ guid: "${"b".repeat(32)}" }`);
  expect([readdirSync(join(folder, "Assets")), read(folder, scene.path)]).toEqual([["Scenes"], "old"]);
});

test("writes nothing for a scene that is not there, or a name that Windows refuses", async () => {
  const folder = tempFolder();
  await expect(writeAssets(folder, [note], { openScene: scene })).rejects.toThrow("neither among the assets");
  await expect(writeAssets(folder, [note, createAsset("Assets/a?.txt", "")])).rejects.toThrow('"Assets/a?.txt"');
  expect(readdirSync(folder)).toEqual([]);
});
