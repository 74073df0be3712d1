// The package as users get it: from a tarball of the built tree, and from the last commit by a git URL.
import { execFile } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { largeGame } from "../samples/large-game";

const project = resolve(".");
const sample = resolve("tests/samples/files/hello.bundle");
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.keys(manifest.exports)
  .filter((path) => path !== "./package.json")
  .map((path) => manifest.name + path.slice(1));
const scratch = mkdtempSync(join(tmpdir(), "unity-asset-package-"));
const tarball = join(scratch, "package.tgz");

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function run(cwd: string, program: string, ...args: string[]) {
  return new Promise<string>((done, fail) => {
    execFile(program, args, { cwd }, (error, stdout) =>
      error ? fail(new Error(error.message + stdout)) : done(stdout),
    );
  });
}

async function install(folder: string, source: string) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  await run(folder, "npm", "install", "--engine-strict", "--no-audit", "--no-fund", "--prefer-offline", source);
}

async function pack() {
  if (!existsSync("dist/types")) throw new Error("build the package first: npm run build");
  // pnpm, because npm runs `prepare` even with --ignore-scripts, and so would build again.
  await run(project, "npx", "--yes", "pnpm@10", "--config.ignore-scripts=true", "pack", "--out", tarball);
  return tarball;
}

const USE = `
  for (const entry of ${JSON.stringify(entries)}) {
    if (Object.keys(await load(entry)).length === 0) throw new Error(entry + " exports nothing");
  }
  const { Environment, UnityError } = await load("unity-asset-kit");
  const env = await Environment.load(${JSON.stringify(sample)});
  const refusal = await Environment.load(new Uint8Array(64).fill(7)).catch((error) => error);
  console.log(env.ofType("AssetBundle")[0].read().m_Container.length > 0, refusal instanceof UnityError);
`;

// Each step hands one entry point's objects or errors to another, which fails if a class is in the package twice.
const USE_TOGETHER = `
  const { Environment, UnityError } = await load("unity-asset-kit");
  const [binary, yaml, decode, patch, pack] = await Promise.all(
    ["binary", "yaml", "decode", "patch", "unitypackage"].map((name) => load("unity-asset-kit/" + name)),
  );
  const env = await Environment.load(${JSON.stringify(sample)});
  const [text] = env.ofType("TextAsset");
  const junk = new Uint8Array(64).fill(7);
  const refusals = [
    () => binary.readArchive(junk),
    () => binary.readSerializedFile(junk),
    () => yaml.parseYaml(new Uint8Array(64)),
    () => decode.decodeTexture(text),
    () => decode.decodeAudio(text),
    () => patch.applyEdits(env, { name: "junk", data: junk }),
    () => pack.UnityPackage.read(junk),
  ];
  for (const refusal of refusals) {
    const error = await Promise.resolve().then(refusal).catch((error) => error);
    if (!(error instanceof UnityError)) throw new Error(refusal + " gave " + error);
  }
  patch.importBytes(text, Buffer.from("changed"));
  const [{ data }] = (await env.saveToMemory()).files;
  const [file] = await decode.exportObject((await Environment.load(data)).object(text.pathId));
  const prefab = pack.createPrefab("Assets/" + Buffer.from(file.data) + ".prefab", {});
  const project = await Environment.load(await new pack.UnityPackage().add(prefab).toBytes());
  console.log(project.ofType("GameObject")[0].name, (await decode.exportObject(yaml.parseYaml(prefab.data).objects[0]))[0].kind);
`;

// These textures are worth a second thread. A worker that cannot start would be a warning.
const USE_THREADS = `
  const { exportAll } = await load("unity-asset-kit/export");
  let workers = 0;
  process.on("worker", () => workers++);
  const entries = await exportAll("large", { outDir: "out-" + process.pid, jobs: 2, onWarning: console.log });
  console.log(workers, entries.filter(({ status }) => status === "written").length);
`;

const TYPED_USE = `
  ${entries.map((entry, i) => `export * as entry${i} from "${entry}";`).join("\n")}
  import { Environment } from "unity-asset-kit";
  export async function firstId(): Promise<bigint> {
    const env = await Environment.load("game.bundle");
    // @ts-expect-error Were the types \`any\`, this would pass.
    env.objects[0].pathId satisfies string;
    return env.objects[0].pathId;
  }
`;

const tool = (name: string) => resolve("node_modules/.bin", name);

function runScript(folder: string, file: string, body: string) {
  const loader = file.endsWith(".mjs") ? "import" : "require";
  writeFileSync(join(folder, file), `const load = (name) => ${loader}(name);\n(async () => {${body}})();`);
  return run(folder, process.execPath, file);
}

async function expectCommand(folder: string) {
  const command = join(folder, "node_modules/.bin/unity-asset");
  expect(await run(folder, command, "--version")).toBe(`${manifest.version}\n`);
  expect(await run(folder, command, "list", sample)).toContain("AssetBundle");
}

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll("\\", "/"));

// The install from git builds everything anew, which takes longer than all the rest, so the two run side by side.
describe.concurrent("installed", () => {
  test("from git, it has its types, every entry point loads, and the command runs", async () => {
    const folder = join(scratch, "git");
    await install(folder, `git+${pathToFileURL(project)}`);
    const types = filesIn(join(folder, "node_modules", manifest.name, "dist/types"));
    expect(types).toEqual(expect.arrayContaining(["index.d.ts", "index.d.cts"]));
    for (const file of ["use.mjs", "use.cjs"]) expect(await runScript(folder, file, USE)).toBe("true true\n");
    await expectCommand(folder);
  });

  describe("from a tarball", () => {
    const folder = join(scratch, "tarball");
    const installed = join(folder, "node_modules", manifest.name);

    beforeAll(async () => install(folder, await pack()));

    test.each(["mjs", "cjs"])("every entry point loads in a .%s file, and a bundle reads", async (extension) => {
      expect(await runScript(folder, `use.${extension}`, USE)).toBe("true true\n");
    });

    test.each(["mjs", "cjs"])("objects and errors pass between entry points in a .%s file", async (extension) => {
      expect(await runScript(folder, `together.${extension}`, USE_TOGETHER)).toBe("changed json\n");
    });

    test.each(["mjs", "cjs"])("exportAll finds its worker from a .%s file", async (extension) => {
      const large = JSON.stringify(largeGame());
      expect(await runScript(folder, `threads.${extension}`, USE_THREADS.replace('"large"', large))).toBe("1 24\n");
    });

    test("the types hold for ESM and CommonJS, without Node's own", async () => {
      const files = ["typed.mts", "typed.cts"];
      for (const file of files) writeFileSync(join(folder, file), TYPED_USE);
      const compilerOptions = { strict: true, noEmit: true, module: "nodenext", target: "es2022", types: [] };
      writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
      expect(await run(folder, tool("tsc"))).toBe("");
    });

    test("an uncaught error is printed without pages of code", async () => {
      const body = 'await (await load("unity-asset-kit")).Environment.load(new Uint8Array(64).fill(7))';
      const { message } = await runScript(folder, "uncaught.mjs", body).catch((error) => error);
      expect(message).toContain("NOT_UNITY");
      expect(message.length).toBeLessThan(3000);
    });

    test("the command runs", () => expectCommand(folder));

    test("publint finds nothing", async () => {
      expect(await run(folder, tool("publint"), "run", tarball, "--strict", "--level", "warning")).toContain(
        "All good",
      );
    });

    test("are-the-types-wrong finds nothing", async () => {
      expect(await run(folder, tool("attw"), tarball, "--no-definitely-typed")).toContain("No problems found");
    });

    test("it holds the builds, the manual with its examples and samples, and nothing else", () => {
      const built =
        /^(node_modules\/.*|dist\/(node|browser|types|viewer)\/[^/]+\.(c?js|v8|d\.c?ts|txt|html|css|svg|json))$/;
      const manual =
        /^(docs\/.*\.(md|png|svg)|examples\/.*\.(mjs|csv)|examples\/project\/.*|tests\/samples\/files\/.*)$/;
      const others = filesIn(installed).filter((path) => !built.test(path) && !manual.test(path));
      expect(others.sort()).toEqual(["CONTRIBUTING.md", "LICENSE", "README.md", "package.json"]);
    });

    test.each([
      ["node/licenses.txt", ["modern-tar", "strip-json-comments", "libvorbis"]],
      ["node/cli.licenses.txt", ["commander", "modern-tar"]],
      ["browser/licenses.txt", ["lzma-purejs", "brotli-dec-wasm", "@gltf-transform/core", "property-graph"]],
      ["viewer/licenses.txt", ["three", "preact", "fflate"]],
    ])("%s has the notices of what is bundled there", (file, names) => {
      const notices = readFileSync(join(installed, "dist", file), "utf8").split(/\n+-{80}\n+/);
      for (const name of names) expect(notices.find((text) => text.startsWith(`${name} `))).toMatch(/copyright/i);
    });
  });
});
