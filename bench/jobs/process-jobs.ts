import { sameFiles, sameLines, sameListing, sameTable } from "../checks";
import { type Job, OUT, type Side, timesAsFast } from "../job";
import { cjkFont, corpus, earlierUnityData, gameBundle, ideographs, il2cppFiles, unityData } from "../real-data";
import { cli, cliExport, library, NODE, python, rustList, unityJsTextures, unityPy } from "../sides";

const ASTC_SET = "bundles/2019.3-astc";
const LZ4_BUNDLE = `${ASTC_SET}/prologdepengroup-assets-_mx-characters-nonomi_original-_mxprolog-2021-06-10_assets_all_53a30e5c91e0476c015ad64a2f713ae5.bundle`;
const SMALL_BUNDLE = "bundles/2022.3-codecs/chunkbased-2022.3.18f1.bundle";
const SCENE = "projects/2018.1-big-scene/3.Demo Comp.unity";

const EMPTY: Side = { name: "`node -e 0`", threads: 1, command: [NODE, "-e", "0"], unchecked: true };

const READING_BOTH = "ours, reading every value of both";

const NO_WEBFILE: Job["cannot"] = { "unity-js": "opens no WebFile" };
const NO_WRITING: Job["cannot"] = { "unity-js": "does not write", "unity-asset-cli": "does not write" };

const jobs: Omit<Job, "table">[] = [
  {
    id: "list",
    title: "open `unity.data`, list its objects",
    runs: 3,
    sides: () => unityData().then((input) => [library("list", input), unityPy("list", input), rustList(input)]),
    check: sameTable,
    targets: [
      timesAsFast(8, "UnityPy"),
      { text: "¼ of the memory", against: "UnityPy", holds: (ours, peer) => 4 * ours.peakBytes <= peer.peakBytes },
    ],
    cannot: NO_WEBFILE,
  },
  {
    id: "names",
    title: "the same with names, by `list --json`",
    runs: 3,
    sides: () => unityData().then((input) => [cli("list", input, "--json"), unityPy("names", input)]),
    check: sameListing,
    targets: [],
    cannot: { ...NO_WEBFILE, "unity-asset-cli": "gives no names without type trees" },
  },
  {
    id: "values",
    title: "read every object's value",
    runs: 3,
    sides: () => unityData().then((input) => [library("values", input), unityPy("values", input)]),
    check: sameLines("values' field counts and name lengths"),
    targets: [timesAsFast(5, "UnityPy")],
    cannot: { ...NO_WEBFILE, "unity-asset-cli": "has no command that reads every value" },
  },
  {
    id: "diff",
    title: "compare it with the release before",
    runs: 3,
    async sides() {
      const inputs = [await earlierUnityData(), await unityData()];
      return [
        cli("diff", ...inputs, "--json"),
        { ...library("read-both", ...inputs), name: READING_BOTH, unchecked: true },
      ];
    },
    targets: [
      { text: "at most 2× the time", against: READING_BOTH, holds: (ours, other) => ours.seconds <= 2 * other.seconds },
    ],
  },
  {
    id: "textures",
    title: "export its textures as PNG",
    runs: 3,
    async sides() {
      const input = await unityData();
      const flags = ["--type", "Texture2D"];
      return [cliExport(input, flags), cliExport(input, flags, 1), unityPy("textures", input)];
    },
    check: sameFiles("exports"),
    targets: [
      timesAsFast(5, "UnityPy"),
      {
        text: "files at most 1.3× as large",
        against: "UnityPy",
        holds: (ours, peer) => ours.writtenBytes <= 1.3 * peer.writtenBytes,
      },
    ],
    cannot: { ...NO_WEBFILE, "unity-asset-cli": "exports nothing from it" },
  },
  {
    id: "astc",
    title: "export `2019.3-astc`: its textures",
    runs: 3,
    async sides() {
      const input = corpus(ASTC_SET);
      return [cliExport(input, []), unityPy("textures", input), unityJsTextures(input)];
    },
    check: sameFiles("exports"),
    targets: [timesAsFast(4, "UnityPy")],
    cannot: { "unity-asset-cli": "writes these textures undecoded" },
  },
  {
    id: "astc-all",
    title: "export `2019.3-astc`: also the rest, as JSON",
    runs: 3,
    sides: async () => [cliExport(corpus(ASTC_SET), ["--all"]), unityPy("everything", corpus(ASTC_SET))],
    check: sameFiles("exports"),
    targets: [timesAsFast(4, "UnityPy")],
  },
  {
    id: "small",
    title: "list one small bundle, from start to exit",
    runs: 9,
    async sides() {
      const input = corpus(SMALL_BUNDLE);
      return [cli("list", input, "--json"), unityPy("names", input), rustList(input), EMPTY];
    },
    check: sameListing,
    targets: [timesAsFast(2, "UnityPy")],
    cannot: { "unity-js": "lists only the classes that it knows, 1 object of 9" },
  },
  {
    id: "il2cpp",
    title: "open the IL2CPP data of a 99 MB `.wasm`, derive a script",
    runs: 5,
    async sides() {
      const command = [NODE, ".cache/bench-build/il2cpp.js", ...(await il2cppFiles())];
      return [{ name: "ours", threads: 1, command }, EMPTY];
    },
    targets: [
      { text: "under 0.5 s", against: EMPTY.name, holds: (ours) => ours.seconds < 0.5 },
      { text: "under 150 MB", against: EMPTY.name, holds: (ours) => ours.peakBytes < 150e6 },
    ],
  },
  {
    id: "font",
    title: "add 3,000 CJK glyphs to a font of `unity.data`, save",
    runs: 3,
    sides: async () => {
      const inputs = [await unityData(), cjkFont(), "--chars", await ideographs(3000)];
      return [cli("font", ...inputs, "--name", "LiberationSans SDF", "-o", OUT), EMPTY];
    },
    targets: [{ text: "under 5 s", against: EMPTY.name, holds: (ours) => ours.seconds < 5 }],
  },
  {
    id: "save",
    title: "change one object of a 1 MB LZ4 bundle, save",
    runs: 5,
    sides: async () => [library("save", corpus(LZ4_BUNDLE)), unityPy("save", corpus(LZ4_BUNDLE))],
    check: sameFiles("bundles"),
    targets: [timesAsFast(5, "UnityPy")],
    cannot: NO_WRITING,
  },
  {
    id: "save-large",
    title: "the same in the 27 MB bundle of `unity.data`",
    runs: 3,
    sides: () => gameBundle().then((input) => [library("save", input), unityPy("save", input)]),
    check: sameFiles("bundles"),
    targets: [timesAsFast(5, "UnityPy")],
    cannot: NO_WRITING,
  },
  {
    id: "scene",
    title: "parse a 2.85 MB YAML scene",
    runs: 3,
    sides: async () => [library("scene", corpus(SCENE)), python("unityparser", "with_unityparser", corpus(SCENE))],
    check: sameLines("documents' ids and field counts"),
    targets: [timesAsFast(30, "unityparser")],
    cannot: { "unity-js": "reads no YAML", "unity-asset-cli": "stops with a parse error at a long hex string" },
  },
];

export const PROCESS_JOBS: readonly Job[] = jobs.map((job) => ({ ...job, table: "process" }));
