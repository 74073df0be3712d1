import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile } from "../../../../tests/samples/build-file";
import { applyEdits, createMod } from "../index";

const DATA = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
const TEXT = { type: "TextAsset", value: { m_Name: "text" } };
const game = (platform: number, ...more) => ({ name: "a.assets", data: buildFile([TEXT, ...more], { platform }) });

test("streamed data that a desktop mod adds goes into the objects of a WebGL game", async () => {
  const streamed = (type: string, offset: number) => ({
    type,
    value: { m_Name: "new", m_StreamData: { path: "a.assets.resS", offset, size: 4 } },
  });
  const modded = [game(19, streamed("Texture2D", 0), streamed("Mesh", 4)), { name: "a.assets.resS", data: DATA }];
  const mod = createMod(await Environment.load(game(19)), await Environment.load(modded));
  const web = await Environment.load(game(20));
  await applyEdits(web, mod);
  const [texture, mesh] = ["Texture2D", "Mesh"].map((type) => web.ofType(type)[0].read());
  expect([...texture["image data"], ...mesh.m_VertexData.m_DataSize]).toEqual([...DATA]);
  expect([texture.m_StreamData.path, mesh.m_StreamData.path]).toEqual(["", ""]);
  const { files } = await web.saveToMemory();
  expect([files.length, web.warnings]).toEqual([1, []]);
});
