import { concatBytes } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { buildFile, type SampleObject } from "../../../../tests/samples/build-file";
import { Environment } from "../environment";
import { describeGames } from "../game-info";

/** A file that states one version and has the layouts of another. */
async function load(object: SampleObject, unityVersion: string, layoutVersion = unityVersion) {
  const env = await Environment.load(buildFile([object], { hasTypeTrees: false, unityVersion, layoutVersion }));
  return { env, object: env.objects[0], messages: () => env.warnings.map(({ message }) => message) };
}

test("an alpha is read with the layout of the release before it, with a warning", async () => {
  const light = { type: "Light", value: { m_Range: 10 } };
  const { object, messages } = await load(light, "2019.3.0a2", "2019.2.0f1");
  expect(object.read().m_Range).toBe(10);
  expect(messages()).toEqual([expect.stringMatching(/Light .* so that of 2019\.1.* was used/)]);
  const checked = await load(light, "2019.3.5f1", "2019.2.0f1");
  expect(() => checked.object.read()).toThrow(/does not fit/);
});

test("a texture that contradicts itself is refused only in an unchecked release", async () => {
  const value = { m_Width: 8, m_Height: 8, m_TextureFormat: 4, m_MipCount: 1, m_CompleteImageSize: 255 };
  const { object } = await load({ type: "Texture2D", value }, "2021.2.0b3");
  expect(() => object.read()).toThrow(/by accident: .* needs more than 255 bytes/);
  expect((await load({ type: "Texture2D", value }, "2021.2.0f1")).object.read().m_Width).toBe(8);
});

test("one odd value gives a warning, and so does a change", async () => {
  const { object, messages } = await load({ type: "Light", value: { m_Range: 1e-45 } }, "2021.2.0b3");
  object.write(object.read());
  expect(messages()).toEqual([expect.stringContaining("m_Range holds the integer 1")]);
  object.write({ ...object.read(), m_Range: 2 });
  expect(messages()[1]).toMatch(/written with a layout that was not checked/);
});

test("settings that nothing fits give their leading fields, and can be edited", async () => {
  const whole = await load({ type: "BuildSettings", value: { scenes: ["a.unity"] } }, "2021.2.0b3");
  const data = concatBytes([whole.object.raw(), new Uint8Array(40).fill(9)]);
  const { env, object } = await load({ type: "BuildSettings", data }, "2021.2.0b3");
  const value = object.read();
  expect(value.m_Version).toBeUndefined();
  object.write({ ...value, scenes: ["longer.unity"] });
  expect(object.read().$unparsed).toEqual(value.$unparsed);
  expect(describeGames(env)).toMatchObject([{ platform: "Windows (64-bit)", scenes: ["longer.unity"] }]);
});
