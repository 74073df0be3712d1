import { readdirSync } from "node:fs";
import { decodeTexture } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, onTestFinished, test } from "vitest";
import { buildFile } from "../samples/build-file";
import { writeBack } from "../samples/write-back";
import { corpusPath, describeCorpus } from "./corpus";

const SCRIPTS = "partial MonoBehaviour";
const partial = (...types: string[]) => Object.fromEntries(types.map((type) => [`partial ${type}`, 1]));

// Each set has the number of objects that UnityPy 1.25.2 lists, and the known gaps in what we read. The gaps must
// match exactly, so lower them here when you close one. The sets have no DLLs, so their scripts stay partial.
const GAMES: [set: string, objects: number, gaps: Record<string, number>][] = [
  ["2019.3-alpha", 1376, { [SCRIPTS]: 125 }],
  ["2020.3-ios", 2783, { [SCRIPTS]: 369 }],
  ["5.5-humanoid", 1053, { [SCRIPTS]: 30 }],
  ["6000.0-diced", 42, {}],
  ["6000.0-switch", 487, { [SCRIPTS]: 155 }],
  ["6000.0-textureless-sprite", 2041, { [SCRIPTS]: 65 }],
  ["6000.5-windows", 4945, { [SCRIPTS]: 222, ...partial("PlayerSettings") }],
  ["localization-bin", 22, {}],
  ["localization-json", 41, {}],
  ["settings/2018.1.0", 22, {}],
  ["settings/2018.2.12", 22, {}],
  ["settings/2019.3.0a2", 19, {}],
  ["settings/2021.3.19", 18, {}],
  ["settings/2021.3.6c1", 19, partial("PlayerSettings", "UnityConnectSettings")],
  ["settings/2022.3.25", 18, {}],
  ["settings/5.3.3", 18, {}],
  ["settings/5.4.0", 21, {}],
  ["settings/6000.0.62", 19, partial("PlayerSettings")],
  ["settings/6000.3.19", 20, partial("PlayerSettings")],
  ["tuanjie-48", 153, { [SCRIPTS]: 39, ...partial("PlayerSettings", "AudioManager", "GraphicsSettings") }],
  [
    "tuanjie-62",
    1232,
    { [SCRIPTS]: 25, ...partial("PlayerSettings", "AudioManager", "GraphicsSettings", "Physics2DSettings") },
  ],
];

async function load(set: string) {
  const env = await Environment.load(corpusPath("games", set));
  onTestFinished(() => env.close());
  return env;
}

describeCorpus("parts of shipped games", () => {
  test("every set is tested", () => {
    const settings = readdirSync(corpusPath("games/settings")).map((name) => `settings/${name}`);
    const sets = readdirSync(corpusPath("games")).flatMap((name) => (name === "settings" ? settings : name));
    expect(GAMES.map(([set]) => set).sort()).toEqual(sets.sort());
  });

  test.each(GAMES)("%s lists whole, and what it reads writes back unchanged", async (set, objects, gaps) => {
    const env = await load(set);
    expect(env.objects).toHaveLength(objects);
    expect(writeBack(env)).toEqual({ changed: [], gaps });
  });

  // 2022.3.61t1 lacks one field of these textures, and 14 of them end at their size all the same.
  test("textures that fit a wrong layout by accident are caught by their values", async () => {
    const textures = (await load("tuanjie-62")).ofType("Texture2D");
    const objects = textures.map((texture) => ({ type: "Texture2D", data: texture.raw() }));
    const env = await Environment.load(buildFile(objects, { hasTypeTrees: false, unityVersion: "2022.3.61t1" }));
    const unguarded = await Environment.load(buildFile(objects, { unityVersion: "2022.3.61t1" }));
    expect(unguarded.objects.filter((object) => object.layoutSource === "embedded")).toHaveLength(14);
    expect(env.objects.map((object) => object.read())).toEqual(textures.map((texture) => texture.read()));
    expect(textures.map((texture) => texture.read().m_MipCount)).not.toContain(0);
  });

  // The atlas records where each sprite is, so this needs no other decoder.
  test("the visible pixels of a tiled Switch atlas lie inside the rectangles that Unity packed", async () => {
    const env = await load("6000.0-switch");
    const texture = env.ofType("Texture2D").find(({ name }) => name.startsWith("sactx-"));
    const rectangles = env
      .ofType("SpriteAtlas")
      .flatMap((atlas) => atlas.read().m_RenderDataMap.map(([, data]) => data))
      .filter((data) => data.texture.m_PathID === texture.pathId)
      .map((data) => data.textureRect);
    const strayPixels = ({ width, height, data }: ReturnType<typeof decodeTexture>) => {
      const visible = Uint8Array.from({ length: width * height }, (_, at) => Number(data[at * 4 + 3] > 127));
      expect(visible.includes(1)).toBe(true);
      for (const { x, y, width: across, height: up } of rectangles) {
        for (let row = Math.floor(y); row < y + up; row++) {
          const start = (height - 1 - row) * width;
          visible.fill(0, start + Math.floor(x), start + Math.ceil(x + across));
        }
      }
      return visible.reduce((sum, each) => sum + each, 0);
    };
    expect(strayPixels(decodeTexture(texture))).toBe(0);
    expect(strayPixels(decodeTexture(texture, { swizzle: false }))).toBeGreaterThan(10_000);
  });
});

describeCorpus("a Unity 6 player's settings", () => {
  test("are read up to the field that no dump describes", async () => {
    const env = await Environment.load(corpusPath("games", "settings", "6000.3.19"));
    onTestFinished(() => env.close());
    const settings = env.ofType("PlayerSettings")[0].read();
    expect(settings).toMatchObject({ projectName: "My project", defaultScreenWidth: 1920 });
    expect(settings.qualitySettingsNames.at(-1)).toBe("Ultra");
    expect(settings.$unparsed).toHaveLength(64);
  });
});
