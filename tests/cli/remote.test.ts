import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { ADDRESSED_BUNDLES, jsonAddresses } from "../samples/build-addresses";
import { buildBundle } from "../samples/build-bundle";
import { seededBytes, textureValue } from "../samples/build-texture";
import { serveFiles } from "../samples/file-server";
import { tempFolder } from "../samples/temp-folder";
import { CLI, filesIn, jsonLines } from "./run-cli";

/** Not `runCli`, which would block the thread that serves. */
const run = async (...args: string[]) =>
  (await promisify(execFile)(process.execPath, [CLI, ...args], { maxBuffer: 2 ** 26 })).stdout;

test("listing a 2 MB texture bundle transfers less than half, and dump fetches the rest by itself", async () => {
  const value = textureValue(4, 1024, 512, seededBytes(1 << 21));
  const files = { a: buildBundle([{ type: "Texture2D", value }], { compression: "lz4" }) };
  const server = await serveFiles(files);
  const url = server.url("a").href;
  expect(jsonLines(await run("list", url, "--json")).map(({ name }) => name)).toEqual(["sample.bundle", "picture"]);
  expect(server.bytes).toBeLessThan(files.a.length / 2);
  const [remote, local] = await Promise.all([
    run("dump", url, "--header", "X-Key: 1"),
    run("dump", join(tempFolder(files), "a")),
  ]);
  expect(remote === local).toBe(true);
  expect(server.requests.at(-1).headers["x-key"]).toBe("1");
});

test("a remote catalog is listed without its bundles, and exported by label", async () => {
  const server = await serveFiles({ ...ADDRESSED_BUNDLES, "catalog.json": jsonAddresses() });
  const url = server.url("catalog.json").href;
  expect(jsonLines(await run("list", url, "--addresses", "--json", "--label", "good"))).toMatchObject([
    {
      address: "Texts/Hero",
      type: "UnityEngine.TextAsset",
      labels: ["good", "story"],
      bundles: ["text.bundle", "shared.bundle"],
    },
  ]);
  expect(server.requests.length).toBe(1);
  const out = tempFolder();
  await run("export", url, "--label", "good", "-o", out);
  const texts = filesIn(out).filter((path) => !path.includes("manifest"));
  expect(texts.map((path) => readFileSync(join(out, path), "utf8"))).toEqual(["text of hero"]);
});
