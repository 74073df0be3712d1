import { bufferSource, DEFAULT_LIMITS, parseUnityVersion } from "@unity-asset-kit/core";
import { ScriptLayouts } from "../../../packages/assemblies/src";
import { SAMPLE_VERSION } from "../../samples/build-file";
import { buildIl2Cpp } from "../../samples/build-il2cpp";
import { IL2CPP_CLASSES } from "../../samples/il2cpp-classes";
import { attempt, type Target } from "../target";

const version = parseUnityVersion(SAMPLE_VERSION);
const builds = [21, 24, 24.1, 24.2, 27, 29, 35, 39, 106].map((version) => buildIl2Cpp(IL2CPP_CLASSES, { version }));
/** The type tables of versions 27 and 35 differ from those before. */
const [oldest, recent, newest] = [builds[0], builds[5], builds[8]];

function useBuild(metadata: Uint8Array, binary: Uint8Array): void {
  const file = (bytes: Uint8Array) => ({ name: "file", open: () => bufferSource(bytes) });
  const il2cpp = { metadata: file(metadata), binaries: [file(binary)] };
  const layouts = new ScriptLayouts([], { limits: DEFAULT_LIMITS, onWarning() {}, il2cpp });
  for (const name of ["Player", "Stats"]) {
    for (const asm of ["Assembly-CSharp", "UnityEngine"])
      attempt(() => layouts.reference({ class: name, ns: "Game", asm }, version));
  }
}

export const IL2CPP_TARGETS: Target[] = [
  {
    name: "il2cpp-metadata",
    seeds: () => builds.map(({ metadata }) => metadata),
    run(input) {
      for (const { wasm } of [oldest, recent, newest]) useBuild(input, wasm);
    },
  },
  {
    name: "il2cpp-web-binary",
    seeds: () => [
      oldest.wasm,
      recent.wasm,
      buildIl2Cpp(IL2CPP_CLASSES, { passive: true }).wasm,
      buildIl2Cpp(IL2CPP_CLASSES, { address: 8 }).memory,
    ],
    run(input) {
      for (const { metadata } of [oldest, recent]) useBuild(metadata, input);
    },
  },
];
