import { chmodSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildFile } from "../samples/build-file";
import { tempFolder } from "../samples/temp-folder";
import { runCli, samplePath } from "./run-cli";
import { startView } from "./start-view";

const HELLO = samplePath("hello.bundle");
const hello = readFileSync(HELLO);

const view = (...args: string[]) => startView([...args, "--no-open"]);
const listing = async (address: string) => (await fetch(`${address}files.json`)).json();
const names = async (...args: string[]) => (await listing(await view(...args))).files.map(({ name }) => name).sort();
const assets = (externals: string[], hasTypeTrees = true) =>
  buildFile([{ type: "TextAsset", value: {} }], { externals, hasTypeTrees });

/** Unlike `fetch`, it sends the path and the Host header as they are. */
function statusOf(address: string, options: object) {
  return new Promise((resolve, reject) => {
    request(address, options, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end();
  });
}

test("serves the page, the files and the load options on loopback", async () => {
  const folder = tempFolder({ "trees.json": "{}", "Managed/Game.dll": "MZ", "Managed/notes.txt": "" });
  const options = ["--unity-version", "2021.3.5f1", "--decrypt-key", "0123456789abcdef", "--offset", "0"];
  const more = ["--type-trees", join(folder, "trees.json"), "--assemblies", join(folder, "Managed")];
  const address = await view(HELLO, ...options, ...more);
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{32}\/$/);
  const page = await fetch(address);
  expect(page.headers.get("content-type")).toContain("text/html");
  expect(page.headers.get("cross-origin-resource-policy")).toBe("same-origin");
  expect(page.headers.has("access-control-allow-origin")).toBe(false);

  const listed = await listing(address);
  const body = async (url: string) => Buffer.from(await (await fetch(address + url)).arrayBuffer());
  expect(listed).toMatchObject({
    files: [{ name: "hello.bundle", size: hello.length }],
    options: { unityVersion: "2021.3.5f1", decryptKey: "0123456789abcdef", offset: 0 },
    assemblies: [{ name: "Game.dll" }],
  });
  expect(await body(listed.files[0].url)).toEqual(hello);
  expect(String(await body(listed.typeTrees[0]))).toBe("{}");
});

test("answers ranges", async () => {
  const address = await view(HELLO);
  const url = address + (await listing(address)).files[0].url;
  const size = hello.length;
  for (const [range, status, from, to] of [
    ["2-5", 206, 2, 6],
    ["10-", 206, 10, size],
    ["-4", 206, size - 4, size],
    ["1-99999999999999999999", 206, 1, size],
    ["0-1,4-5", 200, 0, size],
  ] as const) {
    const response = await fetch(url, { headers: { Range: `bytes=${range}` } });
    expect([response.status, Buffer.from(await response.arrayBuffer())]).toEqual([status, hello.subarray(from, to)]);
    expect(response.headers.get("content-range")).toBe(status === 206 ? `bytes ${from}-${to - 1}/${size}` : null);
  }
  expect((await fetch(url, { headers: { Range: `bytes=${size}-` } })).status).toBe(416);
});

test("refuses other hosts, methods and paths", async () => {
  const outside = tempFolder({ "private.txt": "private" });
  const folder = tempFolder({ "game/hello.bundle": hello, "beside.txt": "private" });
  symlinkSync(join(outside, "private.txt"), join(folder, "game/link.bundle"));
  const address = await view(join(folder, "game"));
  const { port, pathname } = new URL(address);
  expect((await listing(address)).files).toMatchObject([{ name: "hello.bundle" }]);
  expect(await statusOf(address, { headers: { Host: `localhost:${port}` } })).toBe(200);
  for (const host of ["other.test", "localhost.other.test", "127.0.0.1.other.test", "other.test@localhost"]) {
    expect(await statusOf(address, { path: `${pathname}files.json`, headers: { Host: `${host}:${port}` } })).toBe(403);
  }
  expect(await statusOf(address, { method: "PUT" })).toBe(405);
  for (const path of ["/../node/cli.cjs", "/%2e%2e/node/cli.cjs", "/files/../beside.txt", "/files/1", "/%", folder]) {
    expect(await statusOf(address, { path: pathname.slice(0, -1) + path })).toBe(404);
  }
});

test("serves nothing without the secret, which is new on each run", async () => {
  const address = await view(HELLO);
  const secret = new URL(address).pathname;
  const otherSecret = new URL(await view(HELLO)).pathname;
  for (const start of ["/", otherSecret, `${secret.slice(0, -2)}/`, `/x${secret}`]) {
    for (const rest of ["", "files.json", "files/0"]) expect(await statusOf(address, { path: start + rest })).toBe(403);
  }
  expect(await statusOf(address, { path: `${secret}files/0` })).toBe(200);
});

test("with --port the page is at the root, unless --secret is given", async () => {
  const open = await view(HELLO, "--port", "0");
  expect(new URL(open).pathname).toBe("/");
  expect(await statusOf(open, { path: "/files/0" })).toBe(200);
  const closed = await view(HELLO, "--port", "0", "--secret");
  expect(await statusOf(closed, { path: "/files/0" })).toBe(403);
  expect((await listing(closed)).files[0].name).toBe("hello.bundle");
});

test("a lone file brings its resources, its dependencies and theirs, and nothing else", async () => {
  const folder = tempFolder({
    level0: assets(["sharedassets0.assets", "absent.assets"], false),
    "level0.resS": "pixels",
    "sharedassets0.assets": assets(["library/unity default resources"]),
    "sharedassets0.assets.resS": "pixels",
    "sharedassets0.resource": "sound",
    "Resources/unity default resources": assets([]),
    "Managed/Game.dll": "MZ",
    "sharedassets1.assets": assets([]),
    "sharedassets1.assets.resS": "pixels",
    "notes.txt": "private",
  });
  expect(await names(join(folder, "level0"))).toEqual([
    "Managed/Game.dll",
    "Resources/unity default resources",
    "level0",
    "level0.resS",
    "sharedassets0.assets",
    "sharedassets0.assets.resS",
    "sharedassets0.resource",
  ]);
});

test("finds bundles under --root, keeps .split parts, and needs no path", async () => {
  const folder = tempFolder({
    "ui/hello.bundle.split0": hello.subarray(0, 100),
    "ui/hello.bundle.split1": hello.subarray(100),
    "common/shared.bundle": readFileSync(samplePath("shared.bundle")),
  });
  expect(await names(join(folder, "ui/hello.bundle.split0"), "--root", folder)).toEqual([
    "common/shared.bundle",
    "ui/hello.bundle.split0",
    "ui/hello.bundle.split1",
  ]);
  expect(await names()).toEqual([]);
});

test("a broken file is left to the page, and one that has changed is not served", async () => {
  const path = join(tempFolder({ "cut.bundle": hello.subarray(0, 90) }), "cut.bundle");
  const address = await view(path);
  writeFileSync(path, "other");
  const response = await fetch(address + (await listing(address)).files[0].url);
  expect([response.status, await response.text()]).toEqual([500, expect.stringContaining("has changed")]);
});

test("a missing file, a port in use and a wrong port are errors", async () => {
  const { port } = new URL(await view());
  const failure = (...args: string[]) => runCli("view", "--no-open", ...args);
  expect(failure("absent.bundle")).toMatchObject({ status: 1, stderr: expect.stringContaining("no such file") });
  expect(failure("--port", port)).toMatchObject({ status: 1, stderr: expect.stringContaining("in use") });
  expect(failure("--port", "65536").status).toBe(2);
});

test.runIf(process.platform === "linux")(
  "starts the desktop's browser with an address that works only once",
  async () => {
    const folder = tempFolder({ "xdg-open": '#!/bin/sh\nprintf %s "$1" > "$0.got"\n' });
    const got = join(folder, "xdg-open.got");
    chmodSync(join(folder, "xdg-open"), 0o755);
    const address = await startView([], { ...process.env, PATH: folder });
    await expect.poll(() => existsSync(got) && readFileSync(got, "utf8"), { timeout: 20_000 }).toMatch(/^http/);
    const invitation = readFileSync(got, "utf8");
    expect(invitation).not.toContain(new URL(address).pathname);
    expect((await fetch(invitation)).url).toBe(address);
    expect((await fetch(invitation)).status).toBe(403);
  },
);
