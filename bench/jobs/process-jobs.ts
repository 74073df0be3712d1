import { sameDumps, sameFiles, sameLines, sameLinks, sameListing, sameScripts, sameTable } from "../checks";
import { atMostMegabytes, atMostTimesAsLong, type Job, OUT, type Side, timesAsFast } from "../job";
import { cjkFont, corpus, gameBundle, gameData, ideographs, il2cppFiles, unityData } from "../real-data";
import {
  cli,
  cliExport,
  library,
  NODE,
  python,
  rabex,
  release,
  rustList,
  unityJsTextures,
  unityPy,
  unityRs,
} from "../sides";

const ASTC_SET = "bundles/2019.3-astc";
const LZ4_BUNDLE = `${ASTC_SET}/prologdepengroup-assets-_mx-characters-nonomi_original-_mxprolog-2021-06-10_assets_all_53a30e5c91e0476c015ad64a2f713ae5.bundle`;
const SMALL_BUNDLE = "bundles/2022.3-codecs/chunkbased-2022.3.18f1.bundle";
const SCENE = "projects/2018.1-big-scene/3.Demo Comp.unity";

const EMPTY: Side = { name: "`node -e 0`", threads: 1, command: [NODE, "-e", "0"], unchecked: true };

const READING_BOTH = "ours, reading every value of both";
// Plain lines are the fastest that unity-rs can be. JSON lines are the same work as ours.
const UNITY_RS_JSON = "unity-rs, printing JSON";
const READING_ALL = "ours, reading every value";

const COMMON_CLASSES =
  "GameObject,Transform,RectTransform,MonoBehaviour,CanvasRenderer,MonoScript,Sprite,Material,Mesh,AnimationClip";

const NO_WEBFILE: Job["cannot"] = { "unity-js": "opens no WebFile", rabex: "opens no WebFile" };
const NO_DECODERS: Job["cannot"] = { rabex: "decodes no textures" };
const NO_WRITING: Job["cannot"] = {
  "unity-js": "does not write",
  "unity-asset-cli": "does not write",
  "unity-rs": "does not write",
  rabex: "can write bundles, but the benchmark has no program for that",
};

const jobs: Omit<Job, "table">[] = [
  {
    id: "list",
    title: "open `unity.data`, list its objects",
    runs: 3,
    sides: () =>
      unityData().then((input) => [
        library("list", input),
        unityPy("list", input),
        unityRs("list", input),
        rustList(input),
      ]),
    check: sameTable,
    targets: [
      timesAsFast(13, "UnityPy", 20),
      { text: "¼ of the memory", against: "UnityPy", holds: (ours, peer) => 4 * ours.peakBytes <= peer.peakBytes },
    ],
    cannot: NO_WEBFILE,
  },
  {
    id: "names",
    title: "the same with names, by `list --json`",
    runs: 5,
    sides: () =>
      unityData().then((input) => [
        cli("list", input, "--json"),
        unityPy("names", input),
        unityRs("names", input),
        { ...unityRs("json", input), name: UNITY_RS_JSON },
      ]),
    check: sameListing,
    targets: [timesAsFast(1.5, "unity-rs", 2.5), timesAsFast(1.5, UNITY_RS_JSON, 2.5)],
    cannot: { ...NO_WEBFILE, "unity-asset-cli": "gives no names without type trees" },
  },
  {
    id: "values",
    title: "read every object's value",
    runs: 3,
    sides: () => unityData().then((input) => [library("values", input), unityPy("values", input)]),
    check: sameLines("values' field counts and name lengths"),
    targets: [timesAsFast(8, "UnityPy", 12)],
    cannot: {
      ...NO_WEBFILE,
      "unity-asset-cli": "has no command that reads every value",
      "unity-rs": "reads whole values only from type trees, which this build lacks",
    },
  },
  {
    id: "bundle-list",
    title: "list the objects of the 27 MB bundle in it",
    runs: 5,
    sides: () => gameBundle().then((input) => [library("list", input), rabex("list", input)]),
    check: sameTable,
    targets: [],
  },
  {
    id: "bundle-values",
    title: "read every value of that bundle",
    runs: 3,
    sides: () => gameBundle().then((input) => [library("values", input), rabex("values", input)]),
    check: sameLines("values' field counts and name lengths"),
    targets: [],
  },
  {
    id: "dump",
    title: "`dump --json` of ten common classes of `unity.data`",
    runs: 3,
    async sides() {
      const input = await unityData();
      const ours = cli("dump", input, "--json", "--type", COMMON_CLASSES);
      return [ours, { ...library("values", input), name: READING_ALL, unchecked: true }, release(ours)];
    },
    check: sameDumps,
    targets: [atMostTimesAsLong(3, READING_ALL, 2)],
  },
  {
    id: "deps",
    title: "`deps --by file`",
    runs: 5,
    async sides() {
      const ours = cli("deps", await unityData(), "--by", "file", "--json");
      return [ours, release(ours)];
    },
    check: sameLinks,
    targets: [timesAsFast(2, "the release", 3)],
  },
  {
    id: "export-all",
    title: "`export --all`",
    runs: 3,
    async sides() {
      const ours = cliExport(await unityData(), ["--all"]);
      return [ours, release(ours)];
    },
    check: sameFiles("releases"),
    targets: [timesAsFast(3, "the release", 5)],
  },
  {
    id: "diff",
    title: "compare two versions of that game",
    runs: 3,
    async sides() {
      const inputs = [await gameData("earlierRenderer"), await gameData("renderer")];
      return [
        cli("diff", ...inputs, "--json"),
        { ...library("read-both", ...inputs), name: READING_BOTH, unchecked: true },
      ];
    },
    targets: [atMostTimesAsLong(2, READING_BOTH)],
  },
  {
    id: "textures",
    title: "export the textures of `unity.data` as PNG",
    runs: 3,
    async sides() {
      const input = await unityData();
      return [cliExport(input, ["--type", "Texture2D"]), unityPy("textures", input)];
    },
    check: sameFiles("exports"),
    targets: [
      timesAsFast(10, "UnityPy", 15),
      {
        text: "files at most 1.3× as large",
        against: "UnityPy",
        holds: (ours, peer) => ours.writtenBytes <= 1.3 * peer.writtenBytes,
      },
    ],
    cannot: { ...NO_WEBFILE, "unity-asset-cli": "exports nothing from it" },
  },
  {
    id: "textures-one-job",
    title: "the same on one thread",
    runs: 5,
    sides: () =>
      unityData().then((input) => [cliExport(input, ["--type", "Texture2D"], 1), unityRs("textures", input)]),
    check: sameFiles("exports"),
    targets: [timesAsFast(1.5, "unity-rs", 2)],
  },
  {
    id: "astc",
    title: "export `2019.3-astc`: its textures",
    runs: 3,
    async sides() {
      const input = corpus(ASTC_SET);
      return [cliExport(input, []), unityPy("textures", input), unityRs("textures", input), unityJsTextures(input)];
    },
    check: sameFiles("exports"),
    targets: [timesAsFast(4, "UnityPy")],
    cannot: { ...NO_DECODERS, "unity-asset-cli": "writes these textures undecoded" },
  },
  {
    id: "astc-all",
    title: "export `2019.3-astc`: also the rest, as JSON",
    runs: 3,
    sides: async () => [cliExport(corpus(ASTC_SET), ["--all"]), unityPy("everything", corpus(ASTC_SET))],
    check: sameFiles("exports"),
    targets: [timesAsFast(4, "UnityPy")],
    cannot: NO_DECODERS,
  },
  {
    id: "small",
    title: "list one small bundle, from start to exit",
    runs: 9,
    async sides() {
      const input = corpus(SMALL_BUNDLE);
      return [
        cli("list", input, "--json"),
        unityPy("names", input),
        unityRs("names", input),
        rustList(input),
        rabex("list", input),
        EMPTY,
      ];
    },
    check: sameListing,
    targets: [atMostTimesAsLong(2, EMPTY.name, 1.5), timesAsFast(2, "UnityPy")],
    cannot: { "unity-js": "lists only the classes that it knows, 1 object of 9" },
  },
  {
    id: "il2cpp",
    title: "open the IL2CPP data of a 99 MB `.wasm`, derive a script",
    runs: 5,
    async sides() {
      const command = [NODE, ".cache/bench-build/il2cpp.js", ...(await il2cppFiles("explorer"))];
      return [{ name: "ours", threads: 1, command }, EMPTY];
    },
    targets: [
      { text: "under 0.5 s", against: EMPTY.name, holds: (ours) => ours.seconds < 0.5 },
      atMostMegabytes(150, EMPTY.name),
    ],
  },
  {
    id: "scripts-renderer",
    title: "read all 9,036 scripts of a 2020.3 IL2CPP game",
    runs: 3,
    async sides() {
      const input = await gameData("renderer");
      const peer = python("TypeTreeGeneratorAPI", "scripts_with_unitypy", input, ...(await il2cppFiles("renderer")));
      return [library("scripts", input), { ...peer, name: "UnityPy with TypeTreeGeneratorAPI" }];
    },
    check: sameScripts,
    targets: [],
  },
  {
    id: "scripts-explorer",
    title: "read all 15,686 scripts of a 2022.3 IL2CPP game",
    runs: 3,
    sides: async () => [library("scripts", await gameData("explorer"))],
    targets: [],
    cannot: { TypeTreeGeneratorAPI: 'cannot load this `.wasm`: "Fatal Exception initializing LibCpp2IL!"' },
  },
  {
    id: "font",
    title: "add 3,000 CJK glyphs to a font of `unity.data`, save",
    runs: 3,
    sides: async () => {
      const inputs = [await gameData("renderer"), cjkFont(), "--chars", await ideographs(3000)];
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
    cannot: {
      "unity-js": "reads no YAML",
      "unity-rs": "reads no YAML",
      rabex: "reads no YAML",
      "unity-asset-cli": "stops with a parse error at a long hex string",
    },
  },
];

export const PROCESS_JOBS: readonly Job[] = jobs.map((job) => ({ ...job, table: "process" }));
