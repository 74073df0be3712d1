import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ScriptLayouts } from "@unity-asset-kit/assemblies";
import { bufferSource, DEFAULT_LIMITS, parseUnityVersion } from "@unity-asset-kit/core";
import { expect, it } from "vitest";
import { failureOf } from "../samples/failure";
import { compile, scriptPath } from "../samples/scripts/compile";
import { tempFolder } from "../samples/temp-folder";
import { describeGiven } from "../skips/describe-given";

const hasCompiler = !spawnSync("mcs", ["--version"]).error;
const describeCompiler = describeGiven("mcs", hasCompiler, "mcs, of Debian's mono-mcs, is not installed");

function treeOf(paths: string[], name: string, ns = "") {
  const files = paths.map((path) => ({ name: path, open: () => bufferSource(readFileSync(path)) }));
  const layouts = new ScriptLayouts(files, {
    limits: DEFAULT_LIMITS,
    onWarning: (error) => expect.fail(error.message),
  });
  return layouts.reference({ class: name, ns, asm: "Game" }, parseUnityVersion("2022.3.5f1"));
}

/** Compiles against the DLLs given. */
function build(assembly: string, source: string, ...references: string[]) {
  const folder = tempFolder({ "source.cs": source });
  return compile(folder, assembly, join(folder, "source.cs"), ...references.map((path) => `-r:${path}`));
}

describeCompiler("assemblies that mcs compiles", () => {
  it.each(["anycpu", "x64"])("gives the trees of the committed Game.dll for its source (%s)", (platform) => {
    const folder = tempFolder();
    const engine = compile(folder, "UnityEngine", scriptPath("Engine.cs"));
    const game = compile(folder, "Game", scriptPath("Game.cs"), `-r:${engine}`, `-platform:${platform}`);
    for (const name of ["Access", "Skipped", "Values", "Lists", "References", "Buffers", "Tree"]) {
      expect(treeOf([game, engine], name, "Game").children).not.toEqual([]);
      expect(treeOf([game, engine], name, "Game")).toEqual(treeOf([scriptPath("Game.dll")], name, "Game"));
    }
    expect(treeOf([game, engine], "Posed", "Game").children[0].children[0].type).toBe("Vector3f");
  });

  it("follows a forwarder, to nested types too", () => {
    const moved = "public class Outer { [System.Serializable] public struct Inner { public double x; } }";
    const game = build("Game", "public class A { public Outer.Inner inner; }", build("Old", moved));
    const target = build("New", moved);
    const facade = build("Old", "[assembly: System.Runtime.CompilerServices.TypeForwardedTo(typeof(Outer))]", target);
    expect(treeOf([game, facade, target], "A").children[0].children[0].type).toBe("double");
    expect(failureOf(() => treeOf([game, facade], "A"))).toContain("New.dll, which is missing");
  });

  it("refuses classes that derive from each other, and structs that hold each other", () => {
    const pair = (name: string, other: string) =>
      `public class ${name} : ${other} {} [System.Serializable] public struct S${name} { public S${other} s; }`;
    const empty = (name: string) => `public class ${name} {} public struct S${name} {}`;
    const game = build("Game", pair("A", "B"), build("Other", empty("B")));
    const other = build("Other", pair("B", "A"), build("Game", empty("A")));
    expect(failureOf(() => treeOf([game, other], "A"))).toContain("derives from itself");
    expect(failureOf(() => treeOf([game, other], "SA"))).toMatch(/^LIMIT/);
  });

  it("reads tables and heaps whose indexes take four bytes", () => {
    const fields = Array.from({ length: 700 }, (_, i) => `f${i}`).join();
    const classes = Array.from(
      { length: 100 },
      (_, i) => `class C${i}_${"x".repeat(400)} { int ${fields}, g${i}_${"y".repeat(400)}; }`,
    );
    const own = "namespace UnityEngine { class SerializeField : System.Attribute {} }";
    const game = build(
      "Game",
      `${classes.join("\n")} ${own} class Z { int no; [UnityEngine.SerializeField] long yes; }`,
    );
    expect(treeOf([game], "Z").children.map((node) => node.name)).toEqual(["yes"]);
  });
});
