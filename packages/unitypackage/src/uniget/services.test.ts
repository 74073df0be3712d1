import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { folderState, unigetPackage, unigetProject } from "../../../../tests/samples/build-uniget";
import { mockGitHub, mockNuGet, sendJson, serve } from "../../../../tests/samples/package-services";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { type RestoreOptions, restorePackages } from ".";

const BASE = "Assets/UnityPackages";
const SDK = { version: "*", source: "github:acme/sdk" };
const PROTO = { version: "2.0.0.668", source: "nuget:net20" };

const nupkg = (...names: string[]) => zipSync(Object.fromEntries(names.map((name) => [name, Buffer.from(name)])));
const protoFeed = () =>
  mockNuGet({
    "proto/2.0.0.668/proto.2.0.0.668.nupkg": nupkg("lib/net20/p.dll", "lib/net20/p.xml", "lib/net40/q.dll"),
    "proto/3.1.0/proto.3.1.0.nupkg": nupkg("lib/portable-net45%2Bwin8/p.dll", "lib/net20/..%5C..%5Cp.dll"),
  });

/** Every service is a mock, also the one that a test does not mean to use. */
async function setUp(dependencies: object = { A: SDK }, token?: string) {
  const github = await mockGitHub([{ assets: await unigetPackage("A", "1.0.0") }], token);
  const nuget = await protoFeed();
  const project = unigetProject(dependencies);
  const restore = (options: RestoreOptions = {}) =>
    restorePackages(project, { githubUrl: github.url, nugetUrl: nuget.index, ...options });
  return { github, nuget, project, restore };
}

test("releases are paged through once, after a rename, without drafts", async () => {
  const github = await mockGitHub([
    { draft: true, assets: await unigetPackage("A", "9.0.0") },
    ...Array.from({ length: 205 }, () => ({ assets: {} })),
    { assets: { ...(await unigetPackage("A", "1.0.0")), ...(await unigetPackage("B", "2.0.0")) } },
  ]);
  const renamed = { ...SDK, source: "github:acme/old" };
  const packages = await restorePackages(unigetProject({ A: renamed, B: renamed }), { githubUrl: `${github.url}/` });
  expect(packages.map(({ version }) => version)).toEqual(["1.0.0", "2.0.0"]);
  expect(github.requests.filter(({ path }) => path.startsWith("/repositories/7/releases?"))).toHaveLength(3);
});

test("the token goes to the API alone, and the default URLs are the public services'", async () => {
  const { github, nuget, project } = await setUp({ A: SDK, Proto: PROTO }, "secret");
  const mocks = new Map([
    ["https://api.github.com", github.url],
    ["https://api.nuget.org", nuget.url],
    ["https://storage.invalid", github.storage.url],
  ]);
  const toMock: RestoreOptions["fetch"] = async (address, init) => {
    const { origin, pathname, search } = new URL(address);
    if (!mocks.has(origin)) throw new Error(`${origin} has no mock`);
    const response = await fetch(mocks.get(origin) + pathname + search, init);
    const location = response.headers.get("location")?.replace(github.storage.url, "https://storage.invalid");
    if (location) return new Response(null, { status: response.status, headers: { location } });
    if (pathname !== "/v3/index.json") return response;
    return new Response((await response.text()).replaceAll(nuget.url, origin));
  };
  await restorePackages(project, { githubToken: "secret", fetch: toMock });
  expect(github.requests.map(({ authorization }) => authorization)).toEqual(["Bearer secret", "Bearer secret"]);
  const others = [...github.storage.requests, ...nuget.requests];
  expect(others.map(({ authorization }) => authorization)).toEqual([undefined, undefined, undefined]);
  expect(folderState(project)[`${BASE}/A/A.txt`]).toBe("A 1.0.0");
});

test("a next page on another origin gets no token", async () => {
  const { github, restore } = await setUp({ A: SDK }, "secret");
  const other = await serve((_, response) => sendJson(response, 200, []));
  github.faults.push((_, response) => sendJson(response, 200, [], { link: `<${other.url}/2>; rel="next"` }));
  await expect(restore({ githubToken: "secret" })).rejects.toThrow("has no A.<version>.unitypackage");
  expect(other.requests).toEqual([{ path: "/2", authorization: undefined }]);
});

test("a private repository and a bad token say what to do, without showing the token", async () => {
  const { restore } = await setUp({ A: SDK }, "secret");
  await expect(restore()).rejects.toThrow(/404 \(Not Found\).*--token/);
  await expect(restore({ githubToken: "wrong" })).rejects.toThrow(/401 \(Bad credentials\)\. Check githubToken/);
  await expect(restore({ githubToken: "a\nb" })).rejects.toThrow(/^githubToken \(--token\) has an illegal character$/);
});

test("a short rate limit, a server error and a cut download are tried again", async () => {
  const { github, restore } = await setUp();
  github.faults.push(
    (_, response) => sendJson(response, 403, { message: "secondary rate limit" }, { "retry-after": "0" }),
    (_, response) => response.writeHead(502).end(),
  );
  github.storage.faults.push((_, reply) =>
    reply.writeHead(200, { "content-length": 99 }).write("x", () => reply.destroy()),
  );
  expect(await restore()).toEqual([{ id: "A", version: "1.0.0", source: SDK.source }]);
});

test("a used-up rate limit is not asked again, and a wait can be aborted", async () => {
  const { github, restore } = await setUp();
  const headers = { date: new Date(1e12).toUTCString(), "x-ratelimit-remaining": "0", "x-ratelimit-reset": 1e9 + 1800 };
  github.faults.push((_, response) => sendJson(response, 403, { message: "API rate limit exceeded" }, headers));
  await expect(restore()).rejects.toThrow("Try again in 30 minutes. The rate limit is higher with githubToken");
  expect(github.requests).toHaveLength(1);
  github.faults.push((_, response) => response.writeHead(429, { "retry-after": "60" }).end());
  const controller = new AbortController();
  const onWarning = () => setTimeout(() => controller.abort(new Error("stop")));
  await expect(restore({ signal: controller.signal, onWarning })).rejects.toThrow(/^stop$/);
});

test("wrong answers fail, and nothing is written", async () => {
  const { github, project, restore } = await setUp({ Proto: PROTO, A: SDK });
  github.storage.faults.push((_, response) => response.end("other bytes"));
  await expect(restore()).rejects.toThrow("size and digest");
  github.faults.push((_, response) => response.end("<html>"));
  await expect(restore()).rejects.toThrow("did not answer with JSON");
  github.faults.push((_, response, url) => sendJson(response, 200, [], { link: `<${url}>; rel="next"` }));
  await expect(restore()).rejects.toThrow("do not end");
  github.faults.push((_, response) => response.writeHead(302, { location: "data:,[]" }).end());
  await expect(restore()).rejects.toThrow("was not followed");
  for (let i = 0; i < 11; i++)
    github.faults.push((_, reply, url) => reply.writeHead(307, { location: url.href }).end());
  await expect(restore()).rejects.toThrow("redirects more than 10 times");
  await expect(restore({ limits: { decompressedBytes: 10 } })).rejects.toMatchObject({ code: "LIMIT" });
  expect(Object.keys(folderState(project))).toEqual(["UnityPackages.json"]);
});

test("the local folder comes before a service", async () => {
  const { github, restore } = await setUp();
  const local = tempFolder(await unigetPackage("A", "0.1.0"));
  expect(await restore({ local })).toEqual([{ id: "A", version: "0.1.0", source: "local" }]);
  expect(github.requests).toEqual([]);
});

test.each([
  [PROTO, "lib/net20/p.dll"],
  [{ version: "3.01.0.0+build", source: "nuget:portable-net45+win8" }, "lib/portable-net45%2Bwin8/p.dll"],
])("NuGet gives the assemblies of %j", async (Proto, text) => {
  const { project, restore } = await setUp({ Proto });
  await restore();
  const state = folderState(project);
  expect(folderState(`${project}/${BASE}/Proto`)).toEqual({
    "p.dll": text,
    "p.dll.meta": expect.stringContaining("MonoAssemblyImporter"),
  });
  expect(JSON.parse(state[`${BASE}/Proto.unitypackage.json`]).Description).toBe(
    `Nuget package (TFM:${Proto.source.slice(6)})`,
  );
});

test.each([
  [{ ...PROTO, version: ">=2.0.0" }, "needs an exact version"],
  [{ ...PROTO, version: "7.0.0" }, "answered 404"],
  [{ ...PROTO, source: "nuget:net35" }, "nuget:net20, nuget:net40"],
  [{ ...PROTO, version: "3.1.0" }, "leads outside"],
  [{ ...SDK, source: "github:acme/.." }, "must be github:<owner>/<repo>"],
])("%j is refused", async (Proto, message) => {
  await expect((await setUp({ Proto })).restore()).rejects.toThrow(message);
});
