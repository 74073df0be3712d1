// Writes the type tables of an IL2CPP build as C, and links them into each kind of native library.
// This takes Debian's clang and lld-16. No system library is needed.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildIl2Cpp } from "../build-il2cpp";
import { IL2CPP_CLASSES } from "../il2cpp-classes";

interface Recipe {
  target: string;
  linker: string[];
}

const elf = (target: string, ...flags: string[]): Recipe => ({
  target,
  linker: ["ld.lld-16", "-shared", "-s", "-z", "max-page-size=16", "-z", "norelro", ...flags],
});
const pe = (arch: string): Recipe => ({
  target: `${arch}-pc-windows-msvc`,
  linker: ["lld-link-16", "/dll", "/noentry", "/opt:noref", "/Brepro"],
});
const machO = (arch: string, platform: string, ...flags: string[]): Recipe => ({
  target: `${arch}-apple-${platform}`,
  linker: ["ld64.lld-16", "-arch", arch, "-platform_version", platform, "14", "14", ...flags],
});
const DYLIB = ["-dylib", "-install_name", "GameAssembly.dylib"];
const PROGRAM = ["-execute", "-e", "_start"];

export const RECIPES: Record<string, Recipe> = {
  "x86.dll": pe("i686"),
  "x64.dll": pe("x86_64"),
  "arm64.dll": pe("aarch64"),
  ...Object.fromEntries(
    [
      ["x86", "i686-linux-android"],
      ["x64", "x86_64-linux-gnu"],
      ["arm", "armv7a-linux-androideabi"],
      ["arm64", "aarch64-linux-android"],
    ].flatMap(([name, target]) => [
      [`${name}.so`, elf(target)],
      ...["relr", "android", "android+relr"].map((packing) => [
        `${name}-${packing}.so`,
        elf(target, `--pack-dyn-relocs=${packing}`),
      ]),
    ]),
  ),
  "arm-rela.so": elf("armv7a-linux-androideabi", "-z", "rela"),
  "x64-rel.so": elf("x86_64-linux-gnu", "-z", "rel"),
  "x64.dylib": machO("x86_64", "macos", ...DYLIB, "-no_fixup_chains"),
  "x64-chained.dylib": machO("x86_64", "macos", ...DYLIB, "-fixup_chains"),
  "arm64-chained.dylib": machO("arm64", "ios", ...DYLIB, "-fixup_chains"),
  "arm64-program": machO("arm64", "ios", ...PROGRAM, "-no_fixup_chains"),
  "arm64-chained-program": machO("arm64", "ios", ...PROGRAM, "-fixup_chains"),
  "arm64_32.dylib": machO("arm64_32", "watchos", ...DYLIB, "-no_fixup_chains"),
};

/**
 * Each structure becomes an array of its own, so the linker decides where it lies. Every second one is exported and
 * starts one slot into its array, which gives absolute relocations with an addend.
 */
function tablesInC(): string {
  const { memory, pointers } = buildIl2Cpp(IL2CPP_CLASSES, { address: 0 });
  const slots = [...new Uint32Array(memory.buffer)];
  const targets = pointers.map((offset) => slots[offset / 4] / 4);
  const registration = slots.length - 16;
  const starts = [...new Set([0, ...targets, registration])].sort((a, b) => a - b);
  const isExported = (start: number): boolean => start === registration || starts.indexOf(start) % 2 === 1;
  const slotInC = (slot: number): string => {
    const target = slots[slot] / 4;
    return pointers.includes(slot * 4) ? `s${target} + ${Number(isExported(target))}` : `(void *)${slots[slot]}`;
  };
  const arrays = starts.map((start, index) => {
    const values = slots.slice(start, starts[index + 1]).map((_, i) => slotInC(start + i));
    return isExported(start)
      ? `const void *const s${start}[] = {0, ${values.join(", ")}};`
      : `static const void *const s${start}[] = {${values.join(", ")}};`;
  });
  return [...arrays, "char zeros[100000];", "void start(void) {}", ""].join("\n");
}

/** Gives the path of the linked file, which is `name` in `folder`. */
export function link(name: string, folder: string): string {
  const { target, linker } = RECIPES[name];
  const source = join(folder, "tables.c");
  writeFileSync(source, tablesInC());
  const [object, output] = [join(folder, `${name}.o`), join(folder, name)];
  const isPe = name.endsWith(".dll");
  execFileSync("clang", [`--target=${target}`, ...(isPe ? [] : ["-fPIC"]), "-c", source, "-o", object]);
  execFileSync(linker[0], [...linker.slice(1), object, ...(isPe ? [`/out:${output}`] : ["-o", output])]);
  return output;
}

/** The files that are committed beside this one, so that tests and fuzzing need no compiler. */
export const KEPT = [
  "x86.dll",
  "x64.dll",
  "x86.so",
  "x64.so",
  "x64-relr.so",
  "arm-android.so",
  "arm64-android.so",
  "x64.dylib",
  "x64-chained.dylib",
];

export const keptPath = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
export const keptFile = (name: string): Buffer => readFileSync(keptPath(name));
