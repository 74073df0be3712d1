// Real Mono builds hold program code, so they are not in the corpus. UNITY_MONO_BUILDS names a folder whose
// subfolders are `*_Data` folders, each with its `Managed`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ScriptLayouts } from "@unity-asset-kit/assemblies";
import { readValue } from "@unity-asset-kit/binary";
import { bufferSource, DEFAULT_LIMITS, parseUnityVersion, type TypeTreeNode, UnityError } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { builtinLayout } from "@unity-asset-kit/layouts";
import { expect, it } from "vitest";
import { describeGiven } from "../skips/describe-given";

const root = process.env.UNITY_MONO_BUILDS;
const builds = root ? readdirSync(root).map((name) => join(root, name)) : [];

function layoutsOf(build: string, keep: (name: string) => boolean = () => true) {
  const managed = join(build, "Managed");
  const names = readdirSync(managed).filter((name) => name.endsWith(".dll") && keep(name));
  const files = names.map((name) => ({ name, open: () => bufferSource(readFileSync(join(managed, name))) }));
  return new ScriptLayouts(files, { limits: DEFAULT_LIMITS, onWarning: (error) => expect.fail(error.message) });
}

/** Each MonoBehaviour whose script is to be found. */
async function* behavioursOf(build: string) {
  const env = await Environment.load(build);
  for (const object of env.objects) {
    if (object.classId !== 114) continue;
    const version = parseUnityVersion(object.file.unityVersion);
    const base = builtinLayout(114, version);
    const context = { ...object.file.valueContext, littleEndian: true, limits: DEFAULT_LIMITS };
    const script = object.resolve(readValue(base, object.raw(), context, { allowRest: true }).m_Script)?.read();
    if (!script) continue;
    const type = { class: script.m_ClassName, ns: script.m_Namespace, asm: script.m_AssemblyName };
    yield { object, version, base, context, type };
  }
  env.close();
}

function lines(node: TypeTreeNode, indent = ""): string[] {
  const { type, name, byteSize, version, typeFlags, metaFlags } = node;
  const line = `${indent}${type} ${name} size ${byteSize} v${version} flags ${typeFlags} ${metaFlags.toString(16)}`;
  return [line, ...node.children.flatMap((child) => lines(child, `${indent} `))];
}

const scriptLines = (tree: TypeTreeNode, skip: number) => tree.children.slice(skip).flatMap((child) => lines(child));

const describeMono = describeGiven("mono-builds", root, "UNITY_MONO_BUILDS does not name a folder of Mono games");

describeMono("Mono builds", () => {
  it("reads every MonoBehaviour whose assembly is there to its last byte", async () => {
    expect(builds).not.toEqual([]);
    for (const build of builds) {
      const layouts = layoutsOf(build);
      const present = new Set(readdirSync(join(build, "Managed")));
      const failures: string[] = [];
      let total = 0;
      for await (const { object, version, base, context, type } of behavioursOf(build)) {
        if (!present.has(type.asm) && !present.has(`${type.asm}.dll`)) continue;
        total++;
        try {
          const tree = layouts.monoBehaviour(type, version, base);
          if (!tree) throw new Error("no such class");
          readValue(tree, object.raw(), { ...context, referenceTree: (name) => layouts.reference(name, version) });
        } catch (error) {
          failures.push(`${type.class} ${object.key}: ${error.message}`);
        }
      }
      console.log(`${build}: ${total - failures.length} of ${total} read`);
      expect.soft(total).toBeGreaterThan(0);
      expect.soft(failures).toEqual([]);
    }
  });

  it("makes the trees that bundles embed", async () => {
    const compared = new Set<string>();
    for (const build of builds) {
      const layouts = layoutsOf(build);
      for await (const { object, version, base, type } of behavioursOf(build)) {
        const embedded = object.entry.type.tree();
        if (!embedded || compared.has(`${build} ${type.class}`)) continue;
        compared.add(`${build} ${type.class}`);
        const skip = base.children.length;
        const generated = layouts.monoBehaviour(type, version, base);
        expect.soft(scriptLines(generated, skip), type.class).toEqual(scriptLines(embedded, skip));
      }
    }
    console.log(`${compared.size} embedded trees compared`);
    expect(compared.size).toBeGreaterThan(0);
  });

  it("makes the same trees without the engine's and the framework's assemblies, or names the one it needs", async () => {
    for (const build of builds) {
      const all = layoutsOf(build);
      const few = layoutsOf(
        build,
        (name) => !/^(mscorlib|netstandard|System.*|UnityEngine(\.\w+Module)?)\.dll$/.test(name),
      );
      const needs = new Set<string>();
      const seen = new Set<string>();
      for await (const { version, base, type } of behavioursOf(build)) {
        if (seen.has(type.class)) continue;
        seen.add(type.class);
        try {
          const tree = few.monoBehaviour(type, version, base);
          expect.soft(lines(tree), type.class).toEqual(lines(all.monoBehaviour(type, version, base)));
        } catch (error) {
          if (!(error instanceof UnityError)) throw error;
          expect(error.message).toMatch(/\.dll, which is missing/);
          needs.add(`${type.class}: ${error.message.split(" ")[0]}`);
        }
      }
      console.log(`${build}: ${seen.size - needs.size} of ${seen.size} scripts need no engine DLL`, [...needs]);
    }
  });
});
