// What users hand to `patch`, `pack` and the importers.

import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { ByteWriter, crc32, encodeUtf8, type UnityObject } from "@unity-asset-kit/core";
import { exportObject } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { manifestHeader, manifestLine, manifestName } from "@unity-asset-kit/export";
import {
  applyEdits,
  buildStringTable,
  createMod,
  importAudio,
  importImage,
  listStrings,
  uabeaJsonPieces,
  uabeTextPieces,
  writeEmip,
  writeStringTable,
} from "@unity-asset-kit/patch";
import { inherit, parseManifest, writeManifest } from "../../../packages/unitypackage/src/uniget/manifest";
import { loadClip } from "../../samples/build-clip";
import { buildFile } from "../../samples/build-file";
import { loadObject, textureValue } from "../../samples/build-texture";
import { buildWav } from "../../samples/build-wav";
import { noise } from "../../samples/damage";
import { samplePath } from "../../samples/sample-files";
import { FUZZ_LIMITS, type Seed, type Target } from "../target";

const JSON_WORDS = [
  "{",
  "}",
  "[",
  "]",
  '"',
  ",",
  ":",
  "\\",
  "\\ud800",
  "null",
  "true",
  "[]",
  "{}",
  '""',
  "-1",
  '"__proto__"',
  '"constructor"',
  '{"a":',
  '{"toString":0}',
  '"Array"',
  "\ufeff",
  "\0",
  "/*",
  "//",
];
const TEXT_WORDS = [
  ...JSON_WORDS,
  "\n",
  "\r",
  " ",
  " = ",
  "\t",
  ";",
  "[0]",
  " 0 Array Array (9 items)\n",
  "int",
  "string",
  "SInt64",
  "__proto__",
  ".length",
];

const LAYOUT = `class MonoBehaviour {
  ...Behaviour
  PPtr<MonoScript> m_Script
  string m_Name
  vector<string> lines
  map<string, Vector3f> places
  vector<UInt8> bytes
  vector<float> weights
  UInt64 big
  double precise
  bool flag align
}`;
const VALUE = {
  m_Name: "Back",
  lines: ["one", 'tw"o\n'],
  places: [["home", { x: 1.5 }]],
  bytes: [1, 2],
  weights: [0.1, Infinity],
  big: 2n ** 63n,
};
const GAME = buildFile([
  { type: "MonoBehaviour", layout: LAYOUT, value: VALUE },
  { type: "TextAsset", value: { m_Name: "note", m_Script: "hello" } },
]);

const loadGame = () =>
  Environment.load(
    [
      { name: "level0", data: GAME },
      { name: "hello.bundle", data: readFileSync(samplePath("hello.bundle")) },
    ],
    { limits: FUZZ_LIMITS },
  );
const json = (value: unknown) => encodeUtf8(JSON.stringify(value, undefined, 1));

function editTarget(
  name: string,
  fileName: string,
  words: string[] | undefined,
  seeds: (env: Environment, object: UnityObject) => Seed[] | Promise<Seed[]>,
): Target {
  return {
    name,
    words,
    seeds: async () => {
      const env = await loadGame();
      return seeds(env, env.objects[0]);
    },
    run: async (data) => applyEdits(await loadGame(), { name: fileName, data }),
  };
}

async function tableSeeds(env: Environment, format: "po" | "xlsx"): Promise<Seed[]> {
  const rows = listStrings(env, { context: true }).map((row) => ({ ...row, translation: "neu" }));
  const tables = [false, true].map((unique) => buildStringTable(env, [...rows, rows[0]], { format, unique }));
  return (await Promise.all(tables)).map(({ bytes }) => bytes);
}

async function modSeeds(env: Environment): Promise<Seed[]> {
  const modded = await loadGame();
  const [script, text] = modded.objects;
  const added = script.file.addObject("TextAsset", { m_Name: "new", m_Script: "text" });
  const fields = { lines: ["one"], places: [["home", { x: -0, y: 1, z: 2 }]], bytes: [3], weights: [1, NaN], big: 1n };
  script.write({ ...script.read(), ...fields, m_GameObject: script.file.pointerTo(added) });
  text.remove();
  return [createMod(env, modded)[0].data];
}

function emipSeeds(env: Environment, object: UnityObject): Seed[] {
  const script = { action: "write", pathId: 1n, classId: 114, scriptIndex: 0, data: object.raw() } as const;
  const text = { action: "write", pathId: 2n, classId: 49, scriptIndex: 0xffff, data: env.objects[1].raw() } as const;
  const member = { name: "CAB-hello", newName: "CAB-hello", isSerialized: true };
  const externals = [{ guid: new Uint8Array(16), type: 0, path: "x" }];
  const files: Parameters<typeof writeEmip>[0]["files"] = [
    {
      kind: "serialized",
      path: "level0",
      edits: [script, { ...text, pathId: 9n }, { ...text, action: "remove" }],
    },
    { kind: "serialized", path: "level0", edits: [{ action: "externals", externals }] },
    { kind: "bundle", path: "hello.bundle", edits: [{ action: "objects", ...member, edits: [text] }] },
    {
      kind: "bundle",
      path: "hello.bundle",
      edits: [{ action: "members", ...member, edits: [{ action: "write", ...member, data: GAME }] }],
    },
    {
      kind: "resource",
      path: "r",
      edits: [{ action: "ranges", ...member, pieces: [noise(3), { offset: 4, length: 9 }] }],
    },
  ];
  return files.map((file) => writeEmip({ name: "mod", creators: "", description: "", files: [file] }));
}

/** The seed is the header's 13 bytes, 12 of palette, 2 of transparency and the rows, so that checksums stay right. */
function wrapPng(bytes: Uint8Array): Uint8Array {
  const chunks = {
    IHDR: bytes.subarray(0, 13),
    PLTE: bytes.subarray(13, 25),
    tRNS: bytes.subarray(25, 27),
    IDAT: deflateSync(bytes.subarray(27)),
    IEND: new Uint8Array(0),
  };
  const file = new ByteWriter(false).bytes(Buffer.from("\x89PNG\r\n\x1a\n", "latin1"));
  for (const [type, data] of Object.entries(chunks)) {
    const chunk = Buffer.concat([Buffer.from(type), data]);
    file.u32(data.length).bytes(chunk).u32(crc32(chunk));
  }
  return file.toBytes();
}

function pngSeeds(): Seed[] {
  const forms = [
    [1, 0],
    [16, 0],
    [8, 2],
    [2, 3],
    [8, 4],
    [8, 6],
    [16, 6],
  ];
  const parts = forms.flatMap(([depth, colourType]) =>
    [0, 1].map((interlace) =>
      new ByteWriter(false)
        .u32(5)
        .u32(6)
        .bytes(Uint8Array.of(depth, colourType, 0, 0, interlace))
        .bytes(noise(300, 4))
        .toBytes(),
    ),
  );
  return [wrapPng(parts[10]), ...parts.map((bytes) => ({ bytes, wrap: wrapPng }))];
}

/** One for each encoder's family, and one that has none. */
const IMPORTED_FORMATS = [1, 4, 7, 10, 12, 17, 34, 47, 48];

const UNIGET = {
  "#base": "base.json",
  id: "Sdk",
  version: "1.0.0",
  authors: ["a"],
  dependencies: { Other: { version: "1.*", source: "local", includeExtra: true } },
  files: ["a/*.cs", { source: "b", target: "$homebase$/b", extra: true }],
};

export const EDIT_TARGETS: Target[] = [
  editTarget("emip", "mod.emip", undefined, emipSeeds),
  editTarget("mod", "unity-asset-mod.json", [...JSON_WORDS, '{"$object":0}', '{"$absent":true}', '"$bytes"'], modSeeds),
  editTarget("uabe-text", "Back-level0-1.txt", TEXT_WORDS, (_, object) => [
    encodeUtf8(uabeTextPieces(object).join("")),
  ]),
  editTarget("uabea-json", "Back-level0-1.json", JSON_WORDS, (_, object) => [
    encodeUtf8(uabeaJsonPieces(object).join("")),
  ]),
  editTarget("json-dump", "dump.json", JSON_WORDS, (env) =>
    Promise.all(env.objects.map(async (object) => (await exportObject(object, { as: "json" }))[0].data)),
  ),
  editTarget("text-edits", "text-edits.json", JSON_WORDS, () => [
    json([
      { CurrentEnglish: "Back", NewEnglish: "Zurück", Discriminator: 0 },
      { CurrentEnglish: "note", CurrentJapanese: "hello", NewEnglish: "", NewJapanese: "戻る" },
    ]),
  ]),
  editTarget("string-table", "strings.csv", TEXT_WORDS, (env) => {
    const rows = listStrings(env).map((row) => ({ ...row, translation: "neu" }));
    return (["csv", "json"] as const).map((format) => encodeUtf8(writeStringTable(rows, format)));
  }),
  editTarget(
    "po-table",
    "strings.po",
    [...TEXT_WORDS, "msgid ", "msgstr[0] ", "#~ ", "#| ", "#, fuzzy\n", "\\303", "{0", "<b>", "%1$s"],
    (env) => tableSeeds(env, "po"),
  ),
  editTarget("workbook-table", "strings.xlsx", undefined, (env) => tableSeeds(env, "xlsx")),
  {
    name: "export-manifest",
    words: JSON_WORDS,
    seeds: async () =>
      (await loadGame()).objects.slice(0, 4).map(({ key, type }) => {
        const files = [{ path: "a.txt", kind: "text" as const, size: 1, sha256: "00" }];
        return encodeUtf8(
          manifestHeader(1) + manifestLine({ key, type, status: "written", files, options: { mip: 0 } }),
        );
      }),
    run: async (data) =>
      applyEdits(await loadGame(), [
        { name: manifestName(), data },
        { name: "a.txt", data: encodeUtf8("new") },
      ]),
  },
  {
    name: "uniget-manifest",
    words: JSON_WORDS,
    seeds: () => [json(UNIGET)],
    run: (input) => writeManifest(inherit(parseManifest(json(UNIGET)), parseManifest(input))),
  },
  {
    name: "png",
    seeds: pngSeeds,
    run: async (input) => {
      const value = {
        ...textureValue(IMPORTED_FORMATS[crc32(input) % IMPORTED_FORMATS.length], 4, 4, noise(200)),
        m_MipCount: 3,
      };
      importImage(await loadObject("Texture2D", value, {}, { limits: FUZZ_LIMITS }), input);
    },
  },
  {
    name: "wav",
    seeds: () =>
      [
        [1, 8],
        [1, 16],
        [1, 24],
        [1, 32],
        [3, 32],
        [3, 64],
      ].flatMap(([encoding, bits]) =>
        [false, true].map((extensible) => buildWav(noise(48), { encoding, bits, channels: 2, extensible })),
      ),
    run: async (input) => importAudio(await loadClip(noise(8), {}, FUZZ_LIMITS), input),
  },
];
