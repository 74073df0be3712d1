import { join } from "node:path";
import { diff } from "@unity-asset-kit/compare";
import { Environment } from "@unity-asset-kit/environment";
import { applyEdits, createMod } from "@unity-asset-kit/patch";
import { describe, expect, test } from "vitest";
import { buildFile, pointer } from "../samples/build-file";
import { noise } from "../samples/damage";
import { tempFolder } from "../samples/temp-folder";
import { filesIn, jsonLines, runCli } from "./run-cli";

const PIXELS = noise(1024);

/** `ids` are those of: two textures, a material, a text, and a parent and a child with their transforms. */
function game({ ids = [1, 2, 3, 4, 5, 6, 7, 8], text = "hello", uses = 0, pixels = PIXELS, at = 0, floats = {} } = {}) {
  const texture = (m_Name: string, offset: number) => ({
    m_Name,
    m_StreamData: { path: "game.assets.resS", offset, size: 512 },
  });
  const m_SavedProperties = {
    m_TexEnvs: [["_MainTex", { m_Texture: pointer(ids[uses]) }]],
    m_Floats: Object.entries({ ...floats, _Gloss: 1 }),
  };
  const node = (m_Name: string, transform: number) => ({ m_Name, m_Component: [{ component: pointer(transform) }] });
  const objects = [
    { type: "Texture2D", value: texture("grass", at) },
    { type: "Texture2D", value: texture("sand", at + 512) },
    { type: "Material", value: { m_Name: "ground", m_SavedProperties } },
    { type: "TextAsset", value: { m_Name: "note", m_Script: text } },
    { type: "GameObject", value: node("Parent", ids[5]) },
    { type: "Transform", value: { m_GameObject: pointer(ids[4]), m_Children: [pointer(ids[7])] } },
    { type: "GameObject", value: node("Child", ids[7]) },
    { type: "Transform", value: { m_GameObject: pointer(ids[6]), m_Father: pointer(ids[5]) } },
  ];
  return {
    "game.assets": buildFile(objects.map((object, i) => ({ ...object, pathId: ids[i] }))),
    "game.assets.resS": Buffer.concat([Buffer.alloc(at), pixels]),
  };
}

const REBUILT = { ids: [12, 11, 5, 3, 8, 2, 7, 6], at: 64 };
const load = (options = {}) => Environment.load(Object.entries(game(options)).map(([name, data]) => ({ name, data })));
const named = (env: Environment, name: string) => env.find({ name })[0];
const summary = (old: Environment, next: Environment) =>
  diff(old, next).map(({ change, name, fields }) => [change, name, ...fields.map(({ path }) => path)].join(" "));

describe("diff", () => {
  test("takes new path ids and moved streams for no change", async () => {
    expect(summary(await load(), await load(REBUILT))).toEqual([]);
  });

  test("sees that equal pointer bytes lead to another object", async () => {
    const [old, next] = [await load(), await load({ ids: [2, 1, 3, 4, 5, 6, 7, 8], uses: 1 })];
    expect(named(next, "ground").raw()).toEqual(named(old, "ground").raw());
    expect(diff(old, next)).toMatchObject([{ fields: [{ old: { name: "grass" }, new: { name: "sand" } }] }]);
  });

  test("sees a change in streamed data behind equal bytes", async () => {
    const pixels = PIXELS.map((byte, i) => (i === 600 ? ~byte : byte));
    expect(summary(await load(), await load({ pixels }))).toEqual(["changed sand m_StreamData"]);
  });

  test("reports a renamed parent once", async () => {
    const next = await load();
    named(next, "Parent").write({ ...named(next, "Parent").read(), m_Name: "Root" });
    expect(summary(await load(), next)).toEqual(["changed Root m_Name"]);
  });

  test("matches the pages of a sprite atlas despite the hashes in their names", async () => {
    const page = (hash: string, pathId: number) => {
      const value = { m_Name: `sactx-0-64x64-DXT5-Icons-${hash}`, m_Width: pathId };
      return Environment.load({ name: "atlas.assets", data: buildFile([{ type: "Texture2D", value, pathId }]) });
    };
    expect(diff(await page("054c3efb", 1), await page("e815fedb", 2))).toMatchObject([{ change: "changed" }]);
  });

  test("matches a renamed asset by the path that it is loaded by", async () => {
    const bundle = (m_Name: string, pathId: number) => {
      const data = buildFile([
        { type: "AssetBundle", value: { m_Container: [["Texts/Intro", { asset: pointer(pathId) }]] } },
        { type: "TextAsset", value: { m_Name }, pathId },
      ]);
      return Environment.load({ name: "texts.assets", data });
    };
    expect(summary(await bundle("intro", 5), await bundle("opening", 9))).toEqual(["changed opening m_Name"]);
  });

  test("prints one line for one field, and obeys the filters", () => {
    const folders = [tempFolder(game()), tempFolder(game({ ...REBUILT, text: "bye" }))];
    const { status, stdout } = runCli("diff", ...folders, "--json");
    expect(status).toBe(0);
    expect(jsonLines(stdout)).toMatchObject([
      { change: "changed", type: "TextAsset", name: "note", fields: [{ path: "m_Script", old: "hello", new: "bye" }] },
    ]);
    expect(runCli("diff", ...folders, "--type", "Material").stdout).toBe("");
  });
});

describe("a mod", () => {
  async function modded() {
    const env = await load({ pixels: noise(1024).reverse() });
    const material = named(env, "ground");
    const value = material.read();
    const snow = material.file.addObject("Texture2D", { m_Name: "snow", "image data": noise(300) });
    value.m_SavedProperties.m_TexEnvs[0][1].m_Texture = material.file.pointerTo(snow);
    value.m_SavedProperties.m_Floats[0][1] = 0.5;
    material.write(value);
    named(env, "note").remove();
    return env;
  }

  test("makes the original equal to the modded game", async () => {
    const env = await load();
    await applyEdits(env, createMod(await load(), await modded()));
    expect(summary(env, await modded())).toEqual([]);
  });

  test("applies to a later version and keeps the update's own changes", async () => {
    const env = await load({ ...REBUILT, floats: { _Bump: 1 } });
    await applyEdits(env, createMod(await load(), await modded()));
    const { m_Floats, m_TexEnvs } = named(env, "ground").read().m_SavedProperties;
    expect(Object.fromEntries(m_Floats)).toEqual({ _Bump: 1, _Gloss: 0.5 });
    expect(named(env, "ground").resolve(m_TexEnvs[0][1].m_Texture)?.name).toBe("snow");
    expect(summary(await modded(), env)).toEqual(["changed ground m_SavedProperties.m_Floats[0]"]);
  });

  test("names each conflict and then changes nothing", async () => {
    const later = { ...REBUILT, uses: 1, pixels: PIXELS.map((byte, i) => (i === 0 ? ~byte : byte)) };
    const env = await load(later);
    const error = await applyEdits(env, createMod(await load(), await modded())).catch((fault) => fault);
    expect(error.faults.map(({ message }) => message)).toEqual([
      expect.stringMatching(/#12 .*m_StreamData: conflict/),
      expect.stringMatching(/#5 .*m_Texture: conflict/),
    ]);
    expect(summary(await load(later), env)).toEqual([]);
  });

  test("is refused if it is of a newer version, or lacks its data", async () => {
    const [file] = createMod(await load(), await modded());
    await expect(applyEdits(await load(), file)).rejects.toThrow("Give the mod's whole folder");
    const data = Buffer.from(Buffer.from(file.data).toString().replace('"version": 1', '"version": 2'));
    await expect(applyEdits(await load(), { name: file.name, data })).rejects.toThrow("Update unity-asset-kit");
  });

  test.each(['"7"', "1.5", '{"toString":0}'])("refuses %s in a list of integers", async (wrong) => {
    const withApi = (api: number) =>
      Environment.load(buildFile([{ type: "BuildSettings", value: { m_GraphicsAPIs: [1, 2, 3, 4, api] } }]));
    const [mod] = createMod(await withApi(5), await withApi(77));
    const data = Buffer.from(Buffer.from(mod.data).toString().replace('"new":77', `"new":${wrong}`));
    await expect(applyEdits(await withApi(5), { name: mod.name, data })).rejects.toThrow("this list can hold");
  });

  test("goes from diff -o through patch", () => {
    const changed = tempFolder(game({ text: "bye", pixels: noise(1024).reverse() }));
    const [mod, later] = [join(tempFolder(), "mod"), tempFolder(game(REBUILT))];
    expect(runCli("diff", tempFolder(game()), changed, "-o", mod).status).toBe(0);
    expect(filesIn(mod)).toHaveLength(3);
    expect(runCli("patch", later, mod, "--in-place", "--no-backup").status).toBe(0);
    expect(runCli("diff", changed, later)).toMatchObject({ status: 0, stdout: "", stderr: "no object differs\n" });
  });
});
