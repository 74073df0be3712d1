import { readFileSync } from "node:fs";
import { bufferSource, DEFAULT_LIMITS, parseUnityVersion, structNode } from "@unity-asset-kit/core";
import { describe, expect, it } from "vitest";
import { buildIl2Cpp } from "../../../../tests/samples/build-il2cpp";
import { failureOf } from "../../../../tests/samples/failure";
import { IL2CPP_CLASSES } from "../../../../tests/samples/il2cpp-classes";
import { scriptPath } from "../../../../tests/samples/scripts/compile";
import { isIl2CppMetadata, mayBeIl2CppBinary, ScriptLayouts } from "../index";

const base = structNode("MonoBehaviour", "Base", []);
const file = (name, bytes) => ({ name, open: () => bufferSource(bytes) });
const outline = ({ type, name, children }) =>
  /^(string|PPtr|Vector3f)/.test(type) || children.length === 0
    ? `${type} ${name}`
    : children[0].type === "Array"
      ? `${name}[${outline(children[0].children[1])}]`
      : `${name}{${children.map(outline).join(", ")}}`;
const PLAYER =
  "Base{float item, int health, string secret, UInt8 mode, stats[data{Vector3f at}], PPtr<$GameObject> target}";

function open(metadata, binaries, limits = DEFAULT_LIMITS) {
  const warnings = [];
  const il2cpp = {
    metadata: file("meta.dat", metadata),
    binaries: binaries.map((bytes, i) => file(`binary${i}`, bytes)),
  };
  const layouts = new ScriptLayouts([], { limits, il2cpp, onWarning: (e) => warnings.push(`${e.code}: ${e.message}`) });
  const read = (name = "Player", { ns = "Game", asm = "Assembly-CSharp.dll", unity = "2022.3.5f1" } = {}) => {
    const tree = layouts.monoBehaviour({ class: name, ns, asm }, parseUnityVersion(unity), base);
    return tree && outline(tree);
  };
  return { read, warnings };
}

const { metadata, wasm } = buildIl2Cpp(IL2CPP_CLASSES);
const other = buildIl2Cpp(IL2CPP_CLASSES.toReversed().concat({ name: "Game.Extra" })).wasm;

describe("reading a build", () => {
  it.each([21, 22, 23, 24, 24.1, 24.2, 27, 29, 31, 35, 38, 39, 104, 105, 106])("takes metadata %s", (version) => {
    const build = buildIl2Cpp(IL2CPP_CLASSES, { version });
    expect(open(build.metadata, [build.wasm]).read()).toBe(PLAYER);
  });

  it("takes indices of two bytes", () => {
    const many = Array.from({ length: 300 }, (_, i) => ({ name: `Filler${i}`, fields: [{ name: "a", type: "int" }] }));
    const build = buildIl2Cpp([...many, ...IL2CPP_CLASSES], { version: 106 });
    expect(open(build.metadata, [build.wasm]).read()).toBe(PLAYER);
  });

  it("takes passive segments and asm.js memory", () => {
    const threaded = buildIl2Cpp(IL2CPP_CLASSES, { passive: true }).wasm;
    expect([wasm, threaded].map((bytes) => WebAssembly.validate(bytes))).toEqual([true, true]);
    expect(open(metadata, [threaded]).read()).toBe(PLAYER);
    expect(open(metadata, [buildIl2Cpp(IL2CPP_CLASSES, { address: 8 }).memory.subarray(0, -9)]).read()).toBe(PLAYER);
  });

  it("finds metadata further in, and the binary among others", () => {
    const wrapped = Buffer.concat([Buffer.alloc(5), metadata.subarray(0, 6), Buffer.alloc(2 ** 20 - 13, 1), metadata]);
    const { read, warnings } = open(wrapped, [other, wasm.subarray(0, 99), wasm]);
    expect([read(), warnings]).toEqual([PLAYER, []]);
  });

  it("finds nested classes and the engine's, and says what the build lacks", () => {
    const { read } = open(metadata, [wasm]);
    expect(read("Stats")).toBe("Base{Vector3f at}");
    expect(read("ScriptableObject", { ns: "UnityEngine", asm: "UnityEngine" })).toBe("MonoBehaviour Base");
    expect(read("Absent")).toBeUndefined();
    expect(failureOf(() => read("A", { asm: "Tests" }))).toContain(
      "of Tests.dll, is not part of the game's IL2CPP code",
    );
  });

  it("takes an assembly from its DLL if there is one, and opens no IL2CPP file before it is needed", () => {
    const build = buildIl2Cpp([{ name: "Game.Circle", assembly: "Game" }, ...IL2CPP_CLASSES]);
    let opened = 0;
    const binary = {
      name: "game.wasm",
      open: () => {
        opened++;
        return bufferSource(build.wasm);
      },
    };
    const il2cpp = { metadata: file("meta.dat", build.metadata), binaries: [binary] };
    const dll = file("Game.dll", readFileSync(scriptPath("Game.dll")));
    const layouts = new ScriptLayouts([dll], { limits: DEFAULT_LIMITS, il2cpp, onWarning() {} });
    const read = (name, asm) =>
      outline(layouts.reference({ class: name, ns: "Game", asm }, parseUnityVersion("2022.3.5f1")));
    expect([read("Circle", "Game"), opened]).toEqual(["Base{float radius}", 0]);
    expect([read("Player", "Assembly-CSharp"), opened]).toEqual([PLAYER, 1]);
  });

  it("tells the files by their first bytes", () => {
    expect([metadata, wasm].map(isIl2CppMetadata)).toEqual([true, false]);
    expect([metadata, wasm, Buffer.from("\x7fELF")].map(mayBeIl2CppBinary)).toEqual([false, true, true]);
  });
});

describe("files that cannot be used", () => {
  const renamed = Buffer.from(metadata);
  renamed.write("x", renamed.indexOf("mscorlib"));

  it.each([
    ["encrypted metadata", metadata.map((byte) => byte ^ 0x5a), [wasm], /^ENCRYPTED: meta.dat: .*probably encrypted/],
    ["encrypted names", renamed, [wasm], /^ENCRYPTED.*names/],
    ["a scrambled header", metadata.with(9, 77), [wasm], /^ENCRYPTED.*scrambled/],
    ["a newer version", metadata.with(4, 107), [wasm], /^UNSUPPORTED.*version 107/],
    ["cut metadata", metadata.subarray(0, 900), [wasm], /^TRUNCATED.*cut short/],
    ["another build", metadata, [other], /binary0 is of another build/],
    ["a missing binary", metadata, [], /binary was not found.*GameAssembly.dll/],
  ])("warns once of %s", (_, bytes, binaries, expected) => {
    const { read, warnings } = open(bytes, binaries);
    expect(warnings).toEqual([]);
    for (const name of ["Player", "Stats"]) expect(failureOf(() => read(name))).toMatch(/^NO_LAYOUT.*cannot be read/);
    expect(warnings).toEqual([expect.stringMatching(expected)]);
  });

  it.each(["arrayLength", "decompressedBytes", "members"])("keeps to limits.%s", (name) => {
    expect(failureOf(() => open(metadata, [wasm], { ...DEFAULT_LIMITS, [name]: 1 }).read())).toContain(
      `limits.${name}`,
    );
  });
});
