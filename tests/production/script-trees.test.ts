// The explorer's bundles embed the trees that Unity made for its scripts, so they show what must be derived.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ScriptLayouts } from "@unity-asset-kit/assemblies";
import { readArchive } from "@unity-asset-kit/binary";
import { bufferSource, DEFAULT_LIMITS, parseUnityVersion, type TypeTreeNode } from "@unity-asset-kit/core";
import { builtinLayout } from "@unity-asset-kit/layouts";
import { expect, it } from "vitest";
import { type BuildName, productionBuild } from "./builds";
import { loadBuild } from "./load-build";

const MONO_BEHAVIOUR = 114;

async function layoutsOf(metadataOf: BuildName, binaryOf: BuildName, warnings: string[]) {
  const { members } = await readArchive(readFileSync(join(await productionBuild(metadataOf), "unity.data")));
  const metadata = members.find(({ name }) => name.endsWith("global-metadata.dat"));
  const wasm = join(await productionBuild(binaryOf), "unity.wasm");
  const binaries = [{ name: "unity.wasm", open: () => bufferSource(readFileSync(wasm)) }];
  const onWarning = (error: Error) => warnings.push(error.message);
  return new ScriptLayouts([], { limits: DEFAULT_LIMITS, onWarning, il2cpp: { metadata, binaries } });
}

function lines(node: TypeTreeNode, indent = ""): string[] {
  const { type, name, byteSize, version, typeFlags, metaFlags } = node;
  const line = `${indent}${type} ${name} size ${byteSize} v${version} flags ${typeFlags} ${metaFlags.toString(16)}`;
  return [line, ...node.children.flatMap((child) => lines(child, `${indent} `))];
}

it("derives the trees that the explorer's bundles embed", async () => {
  const warnings = [];
  const layouts = await layoutsOf("explorer", "explorer", warnings);
  const env = await loadBuild("explorer/StreamingAssets");
  const version = parseUnityVersion("2022.3.6f1");
  const base = builtinLayout(MONO_BEHAVIOUR, version);
  const scriptLines = (tree: TypeTreeNode) =>
    tree.children.slice(base.children.length).flatMap((child) => lines(child));
  const seen = new Set<string>();
  const absent = [];
  for (const object of env.objects.filter(({ classId }) => classId === MONO_BEHAVIOUR)) {
    const script = object.resolve(object.read().m_Script)?.read();
    const name = script && `${script.m_Namespace}.${script.m_ClassName}`;
    if (!script || seen.has(name)) continue;
    seen.add(name);
    const type = { class: script.m_ClassName, ns: script.m_Namespace, asm: script.m_AssemblyName };
    let derived: TypeTreeNode;
    try {
      derived = layouts.monoBehaviour(type, version, base);
    } catch (error) {
      expect(error.message).toContain("is not part of the game's IL2CPP code");
    }
    if (derived) expect.soft(scriptLines(derived), name).toEqual(scriptLines(object.entry.type.tree()));
    else absent.push(name);
  }
  expect({ classes: seen.size, absent: absent.length, warnings }).toEqual({ classes: 189, absent: 1, warnings: [] });
});

it("refuses the binary of the other build", async () => {
  const warnings = [];
  const layouts = await layoutsOf("explorer", "renderer", warnings);
  const type = { class: "Image", ns: "UnityEngine.UI", asm: "UnityEngine.UI" };
  expect(() => layouts.reference(type, parseUnityVersion("2022.3.6f1"))).toThrow("cannot be read");
  expect(warnings).toEqual([expect.stringContaining("unity.wasm is of another build")]);
});
