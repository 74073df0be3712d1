// Checks that imports go one way only, both between packages and between the top-level folders and files of each.
// Usage: check-imports.mjs [PROJECT]
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix } from "node:path";
import ts from "typescript";

/** A package may import only from earlier layers. */
const LAYERS = [
  ["core"],
  ["compression", "yaml", "assemblies", "addressables"],
  ["binary", "decode"],
  ["layouts", "encode"],
  ["environment"],
  ["compare"],
  ["export", "unitypackage"],
  ["patch", "authoring"],
  ["cli", "viewer"],
];
const SCOPE = "@unity-asset-kit/";

const project = process.argv[2] ?? ".";
const layerOf = (name) => LAYERS.findIndex((layer) => layer.includes(name));
const isTest = (path) => /\.test\.ts$/.test(path);

function manifestOf(name) {
  const path = join(project, "packages", name, "package.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
}

/** What is wrong with one import in a package's source, if anything. */
function faultOf(owner, path, specifier) {
  if (isBuiltin(specifier) || specifier.startsWith("node:")) {
    if (!specifier.startsWith("node:")) return "Node's modules are written with node:";
    return owner === "cli" || path.endsWith(".node.ts") ? undefined : "node: belongs in *.node.ts files";
  }
  if (specifier.startsWith(".")) {
    const target = posix.join(posix.dirname(path), specifier);
    if (target === "package.json") return undefined;
    if (!target.startsWith(`packages/${owner}/`)) return `another package is imported as ${SCOPE}NAME`;
    if (target.endsWith(".node")) return "write .node.js, or tsup takes the file for a native add-on";
    const staysInNode = owner === "cli" || path.endsWith(".node.ts") || !/\.node\.[jt]s$/.test(target);
    return staysInNode ? undefined : 'a *.node.ts file is chosen by "imports" in package.json';
  }
  if (!specifier.startsWith(SCOPE)) return undefined;
  if (owner === "viewer") return "the viewer uses only the public entries, such as unity-asset-kit/decode";
  const [name, ...inner] = specifier.slice(SCOPE.length).split("/");
  if (inner.length > 0 && !manifestOf(name).exports?.[`./${inner.join("/")}`]) {
    return "a package is used only through its index";
  }
  if (layerOf(name) < 0) return `${name} is in no layer`;
  return layerOf(name) < layerOf(owner) ? undefined : `${owner} may import only from the layers before its own`;
}

/** The folder or file at the top of a package's source that a path is in, without the file's extension. */
function partOf(owner, path) {
  const [part = "index"] = posix.relative(`packages/${owner}/src`, path).split("/").filter(Boolean);
  return part.replace(/\.[cm]?[jt]sx?$/, "");
}

/** The files of its own package that an import leads to. A `#name` leads to one for each platform. */
function ownTargets(owner, path, specifier) {
  if (specifier.startsWith(".")) return [posix.join(posix.dirname(path), specifier)];
  if (!specifier.startsWith("#")) return [];
  const targets = manifestOf(owner).imports?.[specifier] ?? {};
  return Object.values(targets).map((target) => posix.join("packages", owner, target));
}

/** `imports` gives for each part the parts that it imports, and one import that shows it. */
function* circlesIn(imports) {
  const finished = new Set();
  function* visit(part, trail) {
    const start = trail.findIndex((step) => step.part === part);
    if (start >= 0) yield trail.slice(start).map((step) => step.example);
    if (start >= 0 || finished.has(part)) return;
    for (const [next, example] of imports.get(part) ?? []) yield* visit(next, [...trail, { part, example }]);
    finished.add(part);
  }
  for (const part of imports.keys()) yield* visit(part, []);
}

function* faultsOf(owner) {
  if (layerOf(owner) < 0) yield `packages/${owner} is in no layer`;
  const imports = new Map();
  for (const name of readdirSync(join(project, "packages", owner, "src"), { recursive: true }).sort()) {
    const path = `packages/${owner}/src/${name.replaceAll("\\", "/")}`;
    // Tests are not shipped, and build their input with whatever package makes it.
    if (!/\.[cm]?tsx?$/.test(path) || isTest(path)) continue;
    const part = partOf(owner, path);
    if (!imports.has(part)) imports.set(part, new Map());
    for (const { fileName } of ts.preProcessFile(readFileSync(join(project, path), "utf8"), true, true).importedFiles) {
      const fault = faultOf(owner, path, fileName);
      if (fault) yield `${path} imports ${fileName}: ${fault}`;
      for (const target of ownTargets(owner, path, fileName)) {
        if (partOf(owner, target) !== part) imports.get(part).set(partOf(owner, target), `${path} imports ${fileName}`);
      }
    }
  }
  for (const circle of circlesIn(imports)) yield [`a circle of imports in ${owner}:`, ...circle].join("\n  ");
}

const faults = readdirSync(join(project, "packages"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .flatMap((entry) => [...faultsOf(entry.name)]);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
