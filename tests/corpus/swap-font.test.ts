import { isPointer } from "@unity-asset-kit/core";
import { decodeTexture, toJson } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { runExample } from "../cli/run-example";
import { tempFolder } from "../samples/temp-folder";
import { corpusPath, describeCorpus } from "./corpus";

const pointersOf = (value): string[] =>
  isPointer(value) ? [toJson(value)] : typeof value === "object" ? Object.values(value).flatMap(pointersOf) : [];

function fontOf(env: Environment, name: string) {
  const font = env.find({ type: "MonoBehaviour", name })[0];
  const value = font.read();
  const floats = new Map(font.resolve(value.m_Material)?.read().m_SavedProperties.m_Floats);
  return { value, atlas: decodeTexture(font.resolve(value.m_AtlasTextures[0])), scale: floats.get("_GradientScale") };
}

describeCorpus("the recipe that swaps a font", () => {
  test("moves real glyphs and their atlas, and keeps the target's pointers", async () => {
    const game = corpusPath("bundles", "6000.2-addressables");
    const [targetName, donorName] = ["LiberationSans Cyrillic SDF", "NotoSansArabic-Regular SDF"];
    const written = runExample("swap-font", game, targetName, game, donorName, tempFolder());
    const [before, after] = [await Environment.load(game), await Environment.load(written)];
    const [old, donor, swapped] = [fontOf(before, targetName), fontOf(before, donorName), fontOf(after, targetName)];
    before.close();
    after.close();

    for (const field of ["m_FaceInfo", "m_GlyphTable", "m_CharacterTable", "m_FontFeatureTable", "m_AtlasPadding"]) {
      expect(toJson(swapped.value[field]) === toJson(donor.value[field]), field).toBe(true);
      expect(toJson(old.value[field]) === toJson(donor.value[field]), field).toBe(false);
    }
    expect(Buffer.compare(swapped.atlas.data, donor.atlas.data)).toBe(0);
    expect([swapped.scale, swapped.scale === old.scale]).toEqual([donor.scale, false]);
    expect(pointersOf(swapped.value)).toEqual(pointersOf(old.value));
    expect(written.some((path) => /catalog/.test(path))).toBe(true);
  });
});
