// These need a process of their own, so they use the built library.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeAudio } from "@unity-asset-kit/decode";
import { Environment, finishSave } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile } from "../samples/build-file";
import { buildWav } from "../samples/build-wav";
import { tempFolder } from "../samples/temp-folder";
import { CLI, filesIn, runCli } from "./run-cli";

const file = (size: number) => buildFile([{ type: "TextAsset", value: { m_Script: "x".repeat(size) } }]);
const GAME = { "a.assets": file(10), "b.assets": file(300_000) };

function saveInPlace(folder: string, { limit = "unlimited", before = "" }) {
  const script = `
    const fs = require("node:fs");
    const { Environment } = require(${JSON.stringify(join(CLI, "../index.cjs"))});
    const kill = () => process.kill(process.pid, "SIGKILL");
    let onProgress;
    ${before}
    Environment.load(process.argv[1]).then(async (env) => {
      for (const text of env.objects) text.write({ ...text.read(), m_Name: "edited" });
      await env.save({ inPlace: true, onProgress }).catch((error) => console.log(error.code, error.message));
    });`;
  const command = ['ulimit -f "$0" && exec "$@"', limit, process.execPath, "-e", script, folder];
  return spawnSync("sh", ["-c", ...command], { encoding: "utf8" });
}

const isOriginal = (folder: string) =>
  Object.entries(GAME).map(([name, data]) => readFileSync(join(folder, name)).equals(data));
const posixTest = test.skipIf(process.platform === "win32");

posixTest("a write that the system cuts short leaves the originals and nothing else", () => {
  const folder = tempFolder(GAME);
  expect(saveInPlace(folder, { limit: "100" }).stdout).toMatch(/^IO .*b\.assets cannot be written: EFBIG/);
  expect(isOriginal(folder)).toEqual([true, true]);
  expect(filesIn(folder)).toEqual(Object.keys(GAME));
});

posixTest.each([
  ["while writing", "onProgress = kill;", [true, true]],
  [
    "between renames",
    "const { renameSync } = fs; fs.renameSync = (...paths) => kill(renameSync(...paths));",
    [false, true],
  ],
])("a kill %s leaves whole files, and leftovers that do not load", (_, before, originals) => {
  const folder = tempFolder(GAME);
  expect(saveInPlace(folder, { before }).signal).toBe("SIGKILL");
  expect(isOriginal(folder)).toEqual(originals);
  expect(filesIn(folder).length).toBeGreaterThan(2);
  expect(JSON.parse(runCli("info", folder, "--json", "--strict").stdout).objects).toBe(2);
});

posixTest("resources are saved first, and finishing a killed save gives the clip its sound", async () => {
  const m_Resource = { m_Source: "a.resource", m_Size: 8n };
  const sound = Uint8Array.of(79, 103, 103, 83, 0, 0, 0, 0);
  const clip = buildFile([{ type: "AudioClip", value: { m_Name: "clip", m_Resource } }]);
  const folder = tempFolder({ "a.assets": clip, "a.resource": sound });
  const script = `
    const fs = require("node:fs");
    const { Environment } = require(${JSON.stringify(join(CLI, "../index.cjs"))});
    const { importAudio } = require(${JSON.stringify(join(CLI, "../patch.cjs"))});
    const { renameSync } = fs;
    fs.renameSync = (...paths) => process.kill(process.pid, renameSync(...paths) ?? "SIGKILL");
    Environment.load(process.argv[1]).then((env) => {
      importAudio(env.objects[0], fs.readFileSync(0));
      return env.save({ inPlace: true });
    });`;
  const { signal, stderr } = spawnSync(process.execPath, ["-e", script, folder], {
    input: buildWav(Int16Array.of(1, 2)),
  });
  expect(signal, String(stderr)).toBe("SIGKILL");
  expect(readFileSync(join(folder, "a.assets")).equals(clip)).toBe(true);
  expect(readFileSync(join(folder, "a.resource")).includes("FSB5")).toBe(true);

  await finishSave(folder);
  const env = await Environment.load(folder);
  const [wav] = await decodeAudio(env.objects[0]);
  env.close();
  expect([...wav.data.subarray(-4)]).toEqual([1, 0, 2, 0]);
});

posixTest("patch --in-place finishes a save that was killed between renames, and a dry run only reports it", () => {
  const folder = tempFolder(GAME);
  const before = "const { renameSync } = fs; fs.renameSync = (...paths) => kill(renameSync(...paths));";
  saveInPlace(folder, { before });
  const patch = (...flags: string[]) => runCli("patch", folder, "--compression", "lz4", "--in-place", ...flags).stderr;
  expect(patch("--dry-run")).toContain("a save was interrupted");
  expect(isOriginal(folder)).toEqual([false, true]);
  expect(patch()).toContain("is now finished");
  expect(isOriginal(folder)).toEqual([false, false]);
  expect(runCli("list", folder).stderr).not.toContain("interrupted");
});
