import { build } from "esbuild";
import { expect, test } from "vitest";
import { archivePath, buildBundle } from "../samples/build-bundle";
import { seededBytes, textureValue } from "../samples/build-texture";
import { serveFiles } from "../samples/file-server";
import { useChromium } from "./chromium";

const open = useChromium();

const PROGRAM = `
  import { Environment } from "./dist/browser/index.js";
  globalThis.readRemote = async (url, options) => {
    const env = await Environment.load(new URL(url), options);
    const [texture] = env.ofType("Texture2D");
    const { path, size } = texture.read().m_StreamData;
    const lastByte = () => texture.file.openResource(path).read(size - 1, 1)[0];
    try {
      return ["at once", lastByte()];
    } catch {
      await env.prefetch([texture]);
      return ["after prefetch", lastByte()];
    }
  };
  if (!globalThis.document) onmessage = async ({ data }) => postMessage(await readRemote(data).catch(String));
`;

test("a page and a worker read a remote bundle by range", async () => {
  const resource = seededBytes(1 << 20);
  const m_StreamData = { path: archivePath("sample", ".resS"), offset: 0, size: resource.length };
  const value = { ...textureValue(4, 512, 512, []), m_StreamData };
  const bundle = buildBundle([{ type: "Texture2D", value }], { resource, compression: "lz4" });
  const stdin = { contents: PROGRAM, resolveDir: process.cwd() };
  const program = (await build({ stdin, bundle: true, format: "esm", write: false })).outputFiles[0].text;
  const html = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="program.js"></script>';
  const server = await serveFiles({ "": html, "program.js": program, bundle }, ({ url }, response) => {
    if (url === "/moved") return response.writeHead(302, { location: "/bundle" }).end();
    response.setHeader("content-type", url.endsWith(".js") ? "text/javascript" : "text/html");
  });
  const page = await open(`${server.origin}/`);

  const moved = server.url("moved").href;
  const inPage = await page.evaluate(`readRemote("${moved}", { headers: { "x-key": "secret" } })`);
  expect(inPage).toEqual(["after prefetch", resource.at(-1)]);
  expect(server.requests.filter(({ url, headers }) => url === "/bundle" && headers["x-key"])).toEqual([]);

  server.bytes = 0;
  const inWorker = await page.evaluate(`new Promise((resolve) => {
    const worker = new Worker("program.js", { type: "module" });
    worker.onmessage = ({ data }) => resolve(data);
    worker.postMessage("${moved}");
  })`);
  expect(inWorker).toEqual(["at once", resource.at(-1)]);
  expect(server.bytes - Buffer.byteLength(program)).toBeLessThan(bundle.length / 2);
});
