// The engine's own type trees, from the corpus's .tpk file and its text dumps.

import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { MetaFlag, parseUnityVersion, type TypeTreeNode, type UnityVersion } from "@unity-asset-kit/core";
import { readTpk } from "@unity-asset-kit/layouts";
import { corpusPath } from "./corpus";

export interface Release {
  name: string;
  version: UnityVersion;
  tree(classId: number): TypeTreeNode | undefined;
}

/** Every final release in the .tpk, then every dump, oldest first. */
export function referenceReleases(): Release[] {
  const tpk = readTpk(readFileSync(corpusPath("typetrees", "classdata.tpk")));
  const finals = tpk.versions
    .filter(({ stage }) => stage === "f")
    .map((version) => ({
      name: `${version.major}.${version.minor}.${version.patch}f${version.build}`,
      version,
      tree: (classId: number) => tpk.layout(classId, version),
    }));
  const dumps = readdirSync(corpusPath("typetrees")).filter((file) => file.endsWith(".txt.gz"));
  return [...finals, ...dumps.sort().map(readDump)];
}

function readDump(file: string): Release {
  const name = file.replace(".txt.gz", "");
  const sections = gunzipSync(readFileSync(corpusPath("typetrees", file)))
    .toString("latin1")
    .split("// classID{");
  const byClass = new Map(sections.map((section) => [Number.parseInt(section, 10), section]));
  return { name, version: parseUnityVersion(name) as UnityVersion, tree: (id) => parseDump(byClass.get(id) ?? "") };
}

const DUMP_LINE =
  /^(\t*)((?:unsigned )?\S+) (.+) \/\/ ByteSize\{(\w+)\}, Index\{\w+\}, Version\{(\w+)\}, IsArray\{(\w+)\}, MetaFlag\{(\w+)\}/gm;

function parseDump(section: string): TypeTreeNode | undefined {
  const levels: TypeTreeNode[][] = [[]];
  for (const [, indent, type, name, ...numbers] of section.matchAll(DUMP_LINE)) {
    const [byteSize, version, typeFlags, metaFlags] = numbers.map((hex) => Number.parseInt(hex, 16) | 0);
    const children: TypeTreeNode[] = [];
    levels[indent.length].push({ type, name, byteSize, version, typeFlags, metaFlags, children });
    levels[indent.length + 1] = children;
  }
  return levels[0][0];
}

/** Unity flags now a vector and now its array, now a struct and now its last field: the bytes are the same. */
function endsAligned(node: TypeTreeNode): boolean {
  if (node.metaFlags & MetaFlag.align) return true;
  const last = node.children.at(-1);
  return !!last && !(node.typeFlags & 1) && endsAligned(last);
}

/** A layout has its class's newest name. In some releases the engine's tree has an older one, or the base class's. */
const OTHER_ROOT_NAMES = {
  CanvasRenderer: "UIRenderer",
  FlareLayer: "Behaviour",
  GUILayer: "Behaviour",
  MeshRenderer: "Renderer",
  PhysicsMaterial: "PhysicMaterial",
  PlayableDirector: "Component",
  ShaderNameRegistry: "ScriptMapper",
};

/** The first field whose type, name, place or alignment is not as expected. */
export function firstDifference(actual?: TypeTreeNode, expected?: TypeTreeNode, aligns = false): string | undefined {
  if (actual && expected?.name === "Base" && OTHER_ROOT_NAMES[actual.type] === expected.type) {
    return firstDifference(actual, { ...expected, type: actual.type });
  }
  const describe = (node?: TypeTreeNode) =>
    node ? `${node.type} ${node.name}${aligns || endsAligned(node) ? " align" : ""}` : "nothing";
  if (describe(actual) !== describe(expected)) return `: has ${describe(actual)}, expected ${describe(expected)}`;
  if (!actual || !expected) return undefined;
  const count = Math.max(actual.children.length, expected.children.length);
  for (let index = 0; index < count; index++) {
    const alignsAfter = index === count - 1 && !(expected.typeFlags & 1) && (aligns || endsAligned(expected));
    const difference = firstDifference(actual.children[index], expected.children[index], alignsAfter);
    if (difference) return `/${expected.name}${difference}`;
  }
  return undefined;
}

/** The first node that differs in anything that the type's hash is made of. */
export function firstHashDifference(actual?: TypeTreeNode, expected?: TypeTreeNode): string | undefined {
  const describe = (node?: TypeTreeNode) => {
    if (!node) return "nothing";
    const { type, name, metaFlags, version, typeFlags } = node;
    return `${type} ${name}${metaFlags & MetaFlag.align ? " align" : ""} (version ${version}, flags ${typeFlags})`;
  };
  if (describe(actual) !== describe(expected)) return `: has ${describe(actual)}, expected ${describe(expected)}`;
  if (!actual || !expected) return undefined;
  for (let index = 0; index < Math.max(actual.children.length, expected.children.length); index++) {
    const difference = firstHashDifference(actual.children[index], expected.children[index]);
    if (difference) return `/${expected.name}${difference}`;
  }
  if (actual.byteSize === expected.byteSize) return undefined;
  return `/${expected.name}: has the size ${actual.byteSize}, expected ${expected.byteSize}`;
}
