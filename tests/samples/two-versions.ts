import { buildBundle, type SampleAsset } from "./build-bundle";
import { pointer } from "./build-file";
import { textureValue } from "./build-texture";

const RGBA32 = 4;

export const text = (m_Name: string, m_Script: string): SampleAsset => ({
  type: "TextAsset",
  value: { m_Name, m_Script },
});

/** A grey picture of 4×4 pixels, whose first byte is given. */
export function picture(m_Name: string, firstByte: number): SampleAsset {
  const pixels = Array.from({ length: 64 }, (_, at) => (at === 0 ? firstByte : at % 4 === 3 ? 255 : 128));
  return { type: "Texture2D", value: { ...textureValue(RGBA32, 4, 4, pixels), m_Name } };
}

function sprite(m_Name: string, texture: number): SampleAsset {
  const rect = { x: 0, y: 0, width: 4, height: 4 };
  const m_RD = { texture: pointer(texture), textureRect: rect, settingsRaw: 2 };
  return { type: "Sprite", value: { m_Name, m_Rect: rect, m_PixelsToUnits: 100, m_RD } };
}

/**
 * A version of a game, as files. The second has other path ids and hashes in its names. It repaints `hero`, moves the
 * child of `tree`, makes `story` 400 bytes longer, adds `news` and drops `legacy`.
 */
export function gameVersion(version: 1 | 2): Record<string, Uint8Array> {
  const isNew = version === 2;
  const first = version * 100;
  const hierarchy = (m_Name: string, id: number, x: number): SampleAsset[] => [
    { type: "GameObject", value: { m_Name, m_Component: [{ component: pointer(id + 1) }] } },
    { type: "Transform", value: { m_GameObject: pointer(id), m_Children: [pointer(id + 3)] } },
    { type: "GameObject", value: { m_Name: `${m_Name} top`, m_Component: [{ component: pointer(id + 3) }] } },
    { type: "Transform", value: { m_GameObject: pointer(id + 2), m_Father: pointer(id + 1), m_LocalPosition: { x } } },
  ];
  const art = [
    picture("hero", isNew ? 255 : 0),
    picture("sky", 7),
    sprite("hero face", first),
    sprite("cloud", first + 1),
    ...hierarchy("tree", first + 4, version),
    ...hierarchy("rock", first + 8, 0),
  ];
  const texts = [text("rules", "same"), text("story", "once".repeat(isNew ? 101 : 1))];
  texts.push(isNew ? text("news", "12345678") : text("legacy", "1234"));
  const bundle = (name: string, assets: SampleAsset[]) => [
    `${name}_${String(version).repeat(32)}.bundle`,
    buildBundle(
      assets.map((asset, index) => ({ ...asset, pathId: first + index })),
      { name },
    ),
  ];
  return Object.fromEntries([bundle("art", art), bundle("texts", texts)]);
}
