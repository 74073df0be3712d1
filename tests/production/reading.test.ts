// `unitypy_facts.py` recorded what UnityPy 1.25.2 reads. Each fact is a number of lines and a digest of them.
import { createHash } from "node:crypto";
import { crc32 } from "node:zlib";
import { decodeTexture } from "@unity-asset-kit/decode";
import { describe, expect, test } from "vitest";
import { loadBuild } from "./load-build";
import FACTS from "./unitypy-facts.json";

const ALPHA8 = 1;

const keyOf = ({ file, pathId }) => `${file.name.toLowerCase()} ${pathId}`;

function summary(lines: string[]) {
  return `${lines.length} ${createHash("sha1").update(lines.sort().join("\n")).digest("hex").slice(0, 12)}`;
}

function alphaOf(rgba: Uint8Array) {
  const alpha = new Uint8Array(rgba.length / 4);
  for (let at = 0; at < alpha.length; at++) alpha[at] = rgba[at * 4 + 3];
  return alpha;
}

describe.each(Object.entries(FACTS))("%s, beside UnityPy,", (path, facts) => {
  test("has the same objects, with the same bytes and names", async () => {
    const env = await loadBuild(path);
    const objects = env.objects.map((object) => `${keyOf(object)} ${object.classId} ${crc32(object.raw())}`);
    expect(summary(objects)).toBe(facts.objects);
    for (const [type, names] of Object.entries(facts.names)) {
      expect(summary(env.ofType(type).map((object) => `${keyOf(object)} ${object.name}`)), type).toBe(names);
    }
  });

  test("has the same pixels in every texture", async () => {
    const byFormat: Record<number, string[]> = {};
    for (const texture of (await loadBuild(path)).ofType("Texture2D")) {
      const { width, data } = decodeTexture(texture);
      if (width === 0) continue;
      const format = texture.read().m_TextureFormat;
      byFormat[format] ??= [];
      byFormat[format].push(`${keyOf(texture)} ${crc32(format === ALPHA8 ? alphaOf(data) : data)}`);
    }
    const summaries = Object.entries(byFormat).map(([format, lines]) => [format, summary(lines)]);
    expect(Object.fromEntries(summaries)).toEqual(facts.textures);
  });
});
