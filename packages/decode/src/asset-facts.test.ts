import { expect, test } from "vitest";
import { triangle } from "../../../tests/samples/build-model";
import { loadObject, textureValue } from "../../../tests/samples/build-texture";
import { failureCode } from "../../../tests/samples/failure";
import { assetFacts } from "./asset-facts";
import { enumNames } from "./enum-names";

test.each([
  ["Texture2D", textureValue(12, 8, 4, []), { width: 8, height: 4, format: "DXT5", mips: 1 }],
  ["Texture2D", textureValue(999, 8, 4, []), { width: 8, height: 4, format: "format 999", mips: 1 }],
  [
    "AudioClip",
    { m_CompressionFormat: 1, m_Length: 1.5, m_Frequency: 44100, m_Channels: 2 },
    { format: "Vorbis", duration: 1.5, sampleRate: 44100, channels: 2 },
  ],
  ["VideoClip", { Width: 4, Height: 2, m_FrameCount: 9 }, { width: 4, height: 2, frameRate: 0 }],
  ["Mesh", triangle().value, { vertices: 3, triangles: 1, subMeshes: 1 }],
  ["TextAsset", {}, {}],
])("the facts of a %s", async (type, value, facts) => {
  expect(assetFacts(await loadObject(type, value))).toEqual(facts);
});

test("an enum's names depend on the class, the place and the release", async () => {
  const light = await loadObject("Light", {});
  expect(enumNames(light, ["m_Type"])?.get(2)).toBe("Point");
  expect(enumNames(light, ["m_Shadows", "m_Type"])?.get(2)).toBe("Soft Shadows");
  expect(enumNames(light, ["m_Lightmapping"])?.get(4)).toBe("Realtime");
  expect(enumNames(await loadObject("TextAsset", {}), ["m_Type"])).toBeUndefined();
  const format = async (unityVersion: string) =>
    enumNames(await loadObject("Mesh", {}, { unityVersion }), ["m_VertexData", "m_Channels", 0, "format"])?.get(3);
  expect([await format("2018.4.1f1"), await format("2019.4.1f1")]).toEqual(["UNorm8", "SNorm8"]);
});

test("enumNames refuses a failed lookup, and a path that is no array", async () => {
  const light = await loadObject("Light", {});
  expect(failureCode(() => enumNames(undefined, ["m_Type"]))).toBe("INVALID_ARGUMENT");
  expect(failureCode(() => enumNames(light, "m_Type" as never))).toBe("INVALID_ARGUMENT");
});
