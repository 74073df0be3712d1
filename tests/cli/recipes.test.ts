import { fileURLToPath } from "node:url";
import { decodeTexture, encodePng } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, onTestFinished, test } from "vitest";
import { seededBytes } from "../samples/build-texture";
import { tempFolder } from "../samples/temp-folder";
import { samplePath, scratchFile } from "./run-cli";
import { runExample } from "./run-example";

const HELLO = samplePath("hello.bundle");

async function load(paths: string[]) {
  const env = await Environment.load(paths);
  onTestFinished(() => env.close());
  return env;
}

test("replace a texture", async () => {
  const image = { width: 3, height: 5, data: seededBytes(60) };
  const png = scratchFile("new.png", encodePng(image));
  const env = await load(runExample("replace-texture", HELLO, "logo", png, tempFolder()));
  expect(decodeTexture(env.ofType("Texture2D")[0])).toEqual(image);
});

test("translate a game", async () => {
  const table = fileURLToPath(new URL("../../examples/translate.csv", import.meta.url));
  const env = await load(runExample("translate", HELLO, table, tempFolder()));
  expect(env.object(6)?.read().greeting).toBe("Grüß dich");
});

test.each(["swap-font", "../tests/stored/swap-font"])("swap a font with %s", async (program) => {
  const [latin, greek] = [samplePath("latin-font.bundle"), samplePath("greek-font.bundle")];
  const env = await load(runExample(program, latin, "latin SDF", greek, "greek SDF", tempFolder()));
  const font = env.ofType("MonoBehaviour")[0];
  const value = font.read();
  expect(value).toMatchObject({ m_Name: "latin SDF", m_AtlasWidth: 8, m_AtlasPopulationMode: 0 });
  expect(String.fromCodePoint(...value.m_CharacterTable.map((entry) => entry.m_Unicode))).toBe("αβγδ");
  const donorAtlas = (await load([greek])).ofType("Texture2D")[0];
  expect(decodeTexture(font.resolve(value.m_AtlasTextures[0]))).toEqual(decodeTexture(donorAtlas));
  expect(font.resolve(value.m_Material)?.read().m_SavedProperties.m_Floats).toContainEqual(["_TextureWidth", 8]);
});

test("add an asset", async () => {
  const note = scratchFile("note.txt", "brand new");
  const env = await load(runExample("add-asset", HELLO, note, "assets/text/note.txt", tempFolder()));
  expect(env.container.get("assets/text/note.txt")?.read()).toEqual({ m_Name: "note", m_Script: "brand new" });
});
