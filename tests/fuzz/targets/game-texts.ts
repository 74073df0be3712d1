// Texts inside a game's objects: localization tables, strings that are guessed without a layout, and Spine's atlases.

import { spinePages } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { applyStrings, listStrings } from "@unity-asset-kit/patch";
import { buildFile, pointer, type SampleObject } from "../../samples/build-file";
import { father, node } from "../../samples/build-model";
import { bentSeed } from "../bend";
import type { Target } from "../target";

const script = (fields: string, structs: string, value: object): SampleObject => ({
  type: "MonoBehaviour",
  layout: `class MonoBehaviour {\n...Behaviour\nPPtr<MonoScript> m_Script\nstring m_Name\n${fields}\n}\n${structs}`,
  value: { m_Name: "texts", m_GameObject: pointer(100), ...value },
});

const I2 = script(
  "Source mSource",
  `struct Source { vector<TermData> mTerms; vector<LanguageData> mLanguages }
struct TermData { string Term; vector<string> Languages }
struct LanguageData { string Name, Code }`,
  { mSource: { mTerms: [{ Term: "hi", Languages: ["Hello there", "戻る"] }], mLanguages: [{ Code: "en" }] } },
);
const LOCALIZATION = [
  script(
    "Locale m_LocaleId\nPPtr<MonoBehaviour> m_SharedData\nvector<Entry> m_TableData",
    "struct Locale { string m_Code }\nstruct Entry { SInt64 m_Id; string m_Localized }",
    { m_LocaleId: { m_Code: "en" }, m_SharedData: pointer(2), m_TableData: [{ m_Id: 7n, m_Localized: "Hello" }] },
  ),
  script("vector<Key> m_Entries", "struct Key { SInt64 m_Id; string m_Key }", {
    m_Entries: [{ m_Id: 7n, m_Key: "hi" }],
  }),
];

async function translate(input: Uint8Array): Promise<void> {
  using env = await Environment.load(input);
  const rows = listStrings(env, { context: true }).map((row) => ({ ...row, translation: "länger als zuvor" }));
  applyStrings(env, rows);
}

export const GAME_TEXT_TARGETS: Target[] = [
  {
    name: "localization",
    seeds: () =>
      [[I2], LOCALIZATION].flatMap((tables) => {
        const objects = [...tables, ...node(100, "label", father(200)), ...node(200, "menu")];
        return [bentSeed([objects], "values"), bentSeed([objects], "trees")];
      }),
    run: translate,
  },
  {
    name: "guessed-strings",
    seeds: () => [true, false].map((littleEndian) => buildFile([I2], { hasTypeTrees: false, littleEndian })),
    run: translate,
  },
  {
    name: "spine-atlas",
    seeds: () => [Buffer.from("\nhero.png\nsize: 1,1\nfilter: Linear\nhead\n  size: 9, 9\n\r\nb.png\r\nsize:4,4\n")],
    words: ["\n", "\r", " ", ":", ",", "size:", "\ufeff", "\0"],
    run: spinePages,
  },
];
