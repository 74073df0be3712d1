import { expect, test } from "vitest";
import { archivePath, buildBundle } from "../../../../tests/samples/build-bundle";
import { seededBytes, textureValue } from "../../../../tests/samples/build-texture";
import { serveFiles } from "../../../../tests/samples/file-server";
import { Environment } from "../environment";

const pixels = seededBytes(1 << 19);
const m_StreamData = { path: archivePath("sample", ".resS"), offset: 0, size: pixels.length };
const streamed = buildBundle([{ type: "Texture2D", value: { ...textureValue(4, 512, 256, []), m_StreamData } }], {
  resource: pixels,
  compression: "lz4",
});
const inline = buildBundle([{ type: "Texture2D", value: textureValue(4, 512, 256, pixels) }], { compression: "lz4" });
const pixelsOf = (env) => env.files[0].openResource(m_StreamData.path).read(0, pixels.length);
const isSame = (a, b) => Buffer.from(a).equals(b);

test("with the server in this thread, objects read at once and streamed data after prefetch", async () => {
  const server = await serveFiles({ a: streamed });
  using env = await Environment.load(server.url("a"));
  const [texture] = env.ofType("Texture2D");
  expect(texture.read().m_Width).toBe(512);
  expect(server.bytes).toBeLessThan(streamed.length / 2);
  expect(() => pixelsOf(env)).toThrow("await env.prefetch");
  await env.prefetch([texture]);
  expect(isSame(pixelsOf(env), pixels)).toBe(true);
  expect(server.bytes).toBeLessThanOrEqual(streamed.length);
});

test('pixels inside an object are fetched by load, unless prefetch is "names"', async () => {
  const server = await serveFiles({ a: inline });
  using listed = await Environment.load(server.url("a"), { prefetch: "names" });
  expect(listed.objects.map(({ name }) => name)).toEqual(["sample.bundle", "picture"]);
  expect(server.bytes).toBeLessThan(inline.length / 2);
  using env = await Environment.load(server.url("a"));
  expect(isSame(env.ofType("Texture2D")[0].read()["image data"], pixels)).toBe(true);
});

test("a save fetches the rest, and gives what a local save gives", async () => {
  const server = await serveFiles({ a: streamed });
  const saved = [];
  for (const input of [server.url("a"), { name: "a", data: streamed }]) {
    using env = await Environment.load(input);
    env.objects[1].write({ ...env.objects[1].read(), m_Name: "renamed" });
    saved.push((await env.saveToMemory()).files[0].data);
  }
  expect(isSame(saved[0], saved[1])).toBe(true);
});

test("a server without ranges is asked once, within the limits", async () => {
  const server = await serveFiles({ a: streamed }, ({ headers }) => !delete headers.range);
  using env = await Environment.load(server.url("a"));
  expect(isSame(pixelsOf(env), pixels)).toBe(true);
  expect(server.requests.length).toBe(1);
  for (const limits of [{ decompressedBytes: 1000 }, { totalBytes: 1000 }]) {
    await expect(Environment.load(server.url("a"), { limits })).rejects.toMatchObject({ code: "LIMIT" });
  }
});

test("headers follow a redirect only within the origin", async () => {
  const other = await serveFiles({ a: streamed });
  const targets = { "/first": "/second", "/second": other.url("a").href, "/loop": "/loop" };
  const home = await serveFiles({}, ({ url }, response) => response.writeHead(302, { location: targets[url] }).end());
  using env = await Environment.load(home.url("first"), { headers: { "X-Key": "secret" } });
  expect(env.objects.length).toBe(2);
  expect(new Set(home.requests.map(({ headers }) => headers["x-key"]))).toEqual(new Set(["secret"]));
  expect(new Set(other.requests.map(({ headers }) => headers["x-key"]))).toEqual(new Set([undefined]));
  await expect(Environment.load(home.url("loop"))).rejects.toThrow("redirects more than 10 times");
});

test("a busy server and a broken connection are tried again, and a silent server times out", async () => {
  const faults = [
    (response) => response.writeHead(503, { "retry-after": "0" }).end(),
    (response) => response.destroy(),
  ];
  const server = await serveFiles(
    { a: streamed },
    ({ url }, response) => url === "/silent" || faults.shift()?.(response),
  );
  using env = await Environment.load(server.url("a"));
  expect(env.objects.length).toBe(2);
  await expect(Environment.load(server.url("silent"), { timeout: 20, retries: 0 })).rejects.toThrow("was silent");
  await expect(Environment.load(server.url("b"))).rejects.toMatchObject({ code: "NOT_FOUND" });
});

test("a file that changes midway is refused", async () => {
  let version = 1;
  const server = await serveFiles({ a: streamed }, (_, response) => void response.setHeader("etag", `"${version}"`));
  using env = await Environment.load(server.url("a"));
  version++;
  await expect(env.prefetch()).rejects.toThrow("changed on the server");
});

test("a custom fetch makes every request, and a string is never fetched", async () => {
  const server = await serveFiles({ a: streamed });
  await expect(Environment.load(server.url("a").href)).rejects.toMatchObject({ code: "NOT_FOUND" });
  let calls = 0;
  using env = await Environment.load(server.url("a"), { fetch: (...args) => ++calls && fetch(...args) });
  await env.prefetch();
  expect(calls).toBe(server.requests.length);
});
