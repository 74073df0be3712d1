// Unity drew these font assets from LiberationSans.ttf, which another game of the corpus holds.

import type { Fields } from "@unity-asset-kit/core";
import { readLevel, readTexture } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { addGlyphs } from "@unity-asset-kit/patch";
import { expect, onTestFinished, test } from "vitest";
import { FontFile } from "../../packages/encode/src/font";
import { corpusPath, describeCorpus } from "./corpus";

async function load(...path: string[]) {
  const env = await Environment.load(corpusPath(...path));
  onTestFinished(() => env.close());
  return env;
}

/** Each character's metrics, and the pixels of its rectangle with their padding. */
function glyphsOf(font) {
  const { m_GlyphTable, m_CharacterTable, m_AtlasTextures, m_AtlasPadding: padding } = font.read();
  const { data, width } = readLevel(readTexture(font.resolve(m_AtlasTextures[0])), {});
  return m_CharacterTable.map(({ m_Unicode, m_GlyphIndex }) => {
    const { m_Metrics, m_GlyphRect: rect } = m_GlyphTable.find(({ m_Index }) => m_Index === m_GlyphIndex);
    const pixels = Array.from({ length: rect.m_Width && rect.m_Height + 2 * padding }, (_, row) => {
      const start = (rect.m_Y - padding + row) * width + rect.m_X - padding;
      return [...data.subarray(start, start + rect.m_Width + 2 * padding)];
    });
    return {
      m_Unicode,
      metrics: Object.values<number>(m_Metrics),
      size: [rect.m_Width, rect.m_Height],
      pixels: pixels.flat(),
    };
  });
}

describeCorpus("glyphs drawn from a font file", () => {
  test("have Unity's metrics, rectangles and distance fields", async () => {
    const [file] = (await load("games", "2020.3-ios")).find({ type: "Font", name: "LiberationSans" });
    const env = await load("bundles", "6000.2-addressables");
    const name = "LiberationSans Cyrillic SDF";
    const [font] = env.find({ type: "MonoBehaviour", name });
    const unitys = glyphsOf(font);
    const { fonts } = await addGlyphs(env, new Uint8Array(file.read().m_FontData), "", { name, replace: true });
    expect(fonts[0].added).toHaveLength(256);
    const ours = glyphsOf(font);

    let [difference, count, worstMetric] = [0, 0, 0];
    for (const [index, expected] of unitys.entries()) {
      const { m_Unicode, size, metrics, pixels } = ours[index];
      expect([m_Unicode, size]).toEqual([expected.m_Unicode, expected.size]);
      worstMetric = Math.max(worstMetric, ...metrics.map((each, at) => Math.abs(each - expected.metrics[at])));
      for (const [at, pixel] of pixels.entries()) difference += Math.abs(pixel - expected.pixels[at]);
      count += pixels.length;
    }
    expect(worstMetric).toBeLessThan(0.1);
    expect(difference / count).toBeLessThan(1);
  });

  test("have the kerning that Unity stored in a project's font asset", async () => {
    const [file] = (await load("games", "2020.3-ios")).find({ type: "Font", name: "LiberationSans" });
    const face = await FontFile.open(new Uint8Array(file.read().m_FontData));
    const folder = "Assets/TextMesh Pro/Resources/Fonts & Materials";
    const project = await load("projects", "2021.3-screens", folder, "LiberationSans SDF.asset");
    const { m_CharacterTable, m_FontFeatureTable, m_FaceInfo } = project.ofType("MonoBehaviour")[0].read<Fields>();
    const characterOf = ({ m_GlyphIndex }) =>
      m_CharacterTable.find((each) => each.m_GlyphIndex === m_GlyphIndex).m_Unicode;
    const pairs = m_FontFeatureTable.m_GlyphPairAdjustmentRecords;
    expect(pairs.length).toBeGreaterThan(90);
    for (const { m_FirstAdjustmentRecord: first, m_SecondAdjustmentRecord: second } of pairs) {
      const ours = face.kerningOf(characterOf(first), characterOf(second)) * m_FaceInfo.m_PointSize;
      expect(ours).toBeCloseTo(first.m_GlyphValueRecord.m_XAdvance, 1);
    }
  });
});
