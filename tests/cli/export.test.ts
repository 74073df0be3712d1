import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isManifestName, parseManifest } from "@unity-asset-kit/export";
import { expect, test } from "vitest";
import { buildBundle } from "../samples/build-bundle";
import { buildFile, pointer } from "../samples/build-file";
import { tempFolder } from "../samples/temp-folder";
import { CLI, filesIn, jsonLines, runCli, samplePath, scratchFile } from "./run-cli";

const MANIFEST = "unity-asset-manifest.jsonl";
const note = (m_Name: string, containerPath?: string) => ({
  type: "TextAsset",
  containerPath,
  value: { m_Name, m_Script: m_Name },
});
const texture = (m_Name: string, size = 1, more = {}) => ({
  type: "Texture2D",
  value: {
    m_Name,
    m_Width: size,
    m_Height: size,
    m_TextureFormat: 4,
    "image data": new Uint8Array(size * size * 4),
    ...more,
  },
});
const written = (folder: string) => filesIn(folder).filter((path) => !isManifestName(path));
const hashes = (folder: string) =>
  Object.fromEntries(
    written(folder).map((path) => [
      path,
      createHash("sha256")
        .update(readFileSync(join(folder, path)))
        .digest("hex"),
    ]),
  );
const entries = (folder: string) => parseManifest(readFileSync(join(folder, MANIFEST), "utf8"));
const recorded = (folder: string) =>
  Object.fromEntries(entries(folder).flatMap(({ files }) => files.map(({ path, sha256 }) => [path, sha256])));

function exportTo(input: string, ...flags: string[]) {
  const out = tempFolder();
  return { out, ...runCli("export", input, "-o", out, ...flags) };
}

const clashes = () =>
  scratchFile(
    "a.bundle",
    buildBundle([
      { ...texture("logo"), containerPath: "assets/logo.psd" },
      { ...texture("hero"), containerPath: "assets/hero.png" },
      note("hero", "assets/hero.json"),
      { type: "Material", containerPath: "assets/robot.mat", preload: [pointer(6), pointer(7)] },
      texture("skin"),
      texture("Skin"),
      note("con"),
      note("../up"),
      note("same"),
      note("SAME"),
      note("table.v2", "data/table.v2"),
      { type: "Texture2D", value: { m_Name: "empty" } },
    ]),
  );

test("files are named by container path, else by class, and the manifest has their hashes", () => {
  const { out, status, stderr } = exportTo(clashes());
  expect(written(out)).toEqual([
    "TextAsset/.._up.txt",
    "TextAsset/SAME~2.txt",
    "TextAsset/_con.txt",
    "TextAsset/same.txt",
    "assets/hero.json",
    "assets/hero.png",
    "assets/logo.png",
    "assets/robot/Texture2D/Skin~2.png",
    "assets/robot/Texture2D/skin.png",
    "data/table.v2.txt",
  ]);
  expect(recorded(out)).toEqual(hashes(out));
  expect(stderr).toContain("1 empty and skipped");
  expect(status).toBe(0);
});

test("a filter does not change a name, and a second export keeps the first one's entries", () => {
  const input = clashes();
  const { out, stdout } = exportTo(input, "--id", "7,11", "--json");
  expect(written(out)).toEqual(["TextAsset/SAME~2.txt", "assets/robot/Texture2D/Skin~2.png"]);
  expect(jsonLines(stdout).map(({ files }) => files[0].kind)).toEqual(["image", "text"]);
  runCli("export", input, "-o", out, "--type", "Material", "--raw");
  expect(Object.keys(recorded(out)).sort()).toEqual([...written(out)]);
  expect(written(out)).toContain("assets/robot.bin");
});

test("--all adds the other classes as JSON", () => {
  const { out, status } = exportTo(samplePath("hello.bundle"), "--all");
  expect(entries(out)).toHaveLength(jsonLines(runCli("list", samplePath("hello.bundle"), "--json").stdout).length);
  expect(entries(out).find(({ type }) => type === "MonoBehaviour")?.files).toMatchObject([{ kind: "json" }]);
  expect(status).toBe(0);
});

test("shards add up to the whole, and none repeats another", () => {
  const input = clashes();
  const shards = ["1/3", "2/3", "3/3"].map((shard) => hashes(exportTo(input, "--shard", shard).out));
  const whole = hashes(exportTo(input).out);
  expect(Object.assign({}, ...shards)).toEqual(whole);
  expect(shards.flatMap(Object.keys)).toHaveLength(Object.keys(whole).length);
  for (const shard of shards) expect(shard).not.toEqual({});
});

test("--resume keeps edited files and writes missing ones", () => {
  const input = clashes();
  const { out } = exportTo(input);
  const before = recorded(out);
  writeFileSync(join(out, "assets/hero.json"), "edited");
  rmSync(join(out, "assets/logo.png"));
  expect(runCli("export", input, "-o", out, "--resume").stderr).toContain("wrote 1 file ");
  expect(readFileSync(join(out, "assets/hero.json"), "utf8")).toBe("edited");
  expect(recorded(out)).toEqual(before);
});

test("a missing .resS fails its object alone, and --retry-failed mends that", () => {
  const streamed = texture("far", 1, { "image data": [], m_StreamData: { path: "a.assets.resS", size: 4 } });
  const folder = tempFolder({ "a.assets": buildFile([streamed, note("near")]) });
  const { out, status, stderr } = exportTo(folder);
  expect(stderr).toMatch(/error: a\.assets#1 \(Texture2D\).*a\.assets\.resS/);
  expect([status, written(out)]).toEqual([1, ["TextAsset/near.txt"]]);
  expect(entries(out)[0]).toMatchObject({ status: "failed", error: { code: "NOT_FOUND" } });
  writeFileSync(join(folder, "a.assets.resS"), "rgba");
  expect(runCli("export", folder, "-o", out, "--resume").status).toBe(1);
  const retry = runCli("export", folder, "-o", out, "--retry-failed");
  expect(retry).toMatchObject({ status: 0, stderr: expect.stringContaining("wrote 1 file ") });
  expect(entries(out).map((entry) => entry.status)).toEqual(["written", "written"]);
});

test("the output may be inside the input folder, and a foreign manifest is left alone", () => {
  const folder = tempFolder({ "a.assets": buildFile([note("a")]), [`other/${MANIFEST}`]: "mine" });
  for (let run = 0; run < 2; run++) expect(runCli("export", folder, "-o", join(folder, "out")).status).toBe(0);
  expect(runCli("export", folder, "-o", join(folder, "other")).stderr).toContain("not a manifest");
  expect(readFileSync(join(folder, "other", MANIFEST), "utf8")).toBe("mine");
});

test.each([
  ["--shard", "0/2"],
  ["--shard", "3/2"],
  ["--jobs", "0"],
  ["--raw", "--dump"],
])("%s %s is wrong usage", (...flags) => {
  expect(exportTo(samplePath("hello.bundle"), ...flags).status).toBe(2);
});

test.skipIf(process.platform === "win32")(
  "Ctrl-C leaves whole files, and --resume on threads ends as one job does",
  async () => {
    const noise = createHash("shake256", { outputLength: 1024 * 1024 * 4 })
      .digest()
      .map((byte) => byte & 3);
    const streamed = { "image data": [], m_StreamData: { path: "a.assets.resS", size: noise.length } };
    const textures = Array.from({ length: 40 }, (_, i) => texture(`t${i % 30}`, 1024, streamed));
    const input = tempFolder({ "a.assets": buildFile(textures), "a.assets.resS": noise });
    const out = tempFolder();
    const child = spawn(process.execPath, [CLI, "export", input, "-o", out, "--jobs", "2"]);
    const closed = once(child, "close");
    while (!existsSync(join(out, "Texture2D")) && child.exitCode === null) await sleep(2);
    child.kill("SIGINT");
    expect(await closed).toEqual([130, null]);
    expect(hashes(out)).toEqual(recorded(out));
    expect(written(out).length).toBeLessThan(40);

    expect(runCli("export", input, "-o", out, "--jobs", "3", "--resume")).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining("warning"),
    });
    const alone = exportTo(input, "--jobs", "1").out;
    expect(hashes(out)).toEqual(hashes(alone));
    expect(readFileSync(join(out, MANIFEST), "utf8")).toBe(readFileSync(join(alone, MANIFEST), "utf8"));
  },
  60_000,
);
