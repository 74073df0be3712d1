import { ByteWriter } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { addGlyphs, drawText, findMissingGlyphs } from "@unity-asset-kit/patch";
import { pointer } from "../../samples/build-file";
import { buildSuitcase } from "../../samples/build-font-file";
import { bitmapFont, dynamicFont, fontGame, listFont, NEW_FONT, tablesFont } from "../../samples/font-game";
import { bentSeed, type Sample } from "../bend";
import { everyStep, FUZZ_LIMITS, type Target } from "../target";

const TEXT = "HПЖ 𠀋\nЯ";
const COLLECTION_HEAD = 16;

/** A TTC file with one face. The offsets of its tables count from the start of the collection. */
function collectionOf(font: Uint8Array): Uint8Array {
  const face = Buffer.from(font);
  for (let table = 0; table < face.readUInt16BE(4); table++) {
    const at = 20 + 16 * table;
    face.writeUInt32BE(face.readUInt32BE(at) + COLLECTION_HEAD, at);
  }
  return new ByteWriter(false)
    .bytes(Buffer.from("ttcf"))
    .u32(0x10000)
    .u32(1)
    .u32(COLLECTION_HEAD)
    .bytes(face)
    .toBytes();
}

async function useFonts(game: Uint8Array, fontFile: Uint8Array): Promise<void> {
  using env = await Environment.load(game, { limits: FUZZ_LIMITS });
  const [font] = env.find({ type: ["MonoBehaviour", "Font"] });
  await everyStep([
    () => findMissingGlyphs(env, TEXT),
    () => drawText(font, TEXT, { size: 20, width: 50 }),
    () => addGlyphs(env, fontFile, TEXT),
  ]);
}

const fonts = (): Sample[] => [
  [[...tablesFont(10, { m_FallbackFontAssetTable: [pointer(20)] }), ...listFont()]],
  [listFont()],
  [bitmapFont()],
  [dynamicFont()],
];

export const FONT_TARGETS: Target[] = [
  {
    name: "font-file",
    seeds: () => [NEW_FONT, collectionOf(NEW_FONT), buildSuitcase(NEW_FONT)],
    run: (input) => useFonts(fontGame(dynamicFont(input), tablesFont()), input),
  },
  {
    name: "font-assets",
    seeds: () => fonts().flatMap((sample) => [bentSeed(sample, "values"), bentSeed(sample, "trees")]),
    run: (input) => useFonts(input, NEW_FONT),
  },
];
