import { readFileSync } from "node:fs";
import { bufferSource, DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { readDllLiterals, readMetadataLiterals } from "../../../packages/assemblies/src/literals";
import { buildIl2Cpp } from "../../samples/build-il2cpp";
import type { Target } from "../target";

/** Reads, rewrites, and does both again with the result. */
const rewriteTwice = (read: typeof readDllLiterals) => (input: Uint8Array) => {
  let bytes = input;
  for (const text of ["はじめる".repeat(40), ""]) {
    const literals = read(bufferSource(bytes), DEFAULT_LIMITS);
    if (literals.texts.length > 0) bytes = literals.rewrite(new Map([[literals.texts.length >> 1, text]]));
  }
};

export const LITERAL_TARGETS: Target[] = [
  {
    name: "il2cpp-literals",
    seeds: () =>
      [21, 29, 35, 106].map((version) => buildIl2Cpp([], { version, literals: ["", "Start", "Größe"] }).metadata),
    run: rewriteTwice(readMetadataLiterals),
  },
  {
    name: "dll-literals",
    seeds: () => [readFileSync("tests/samples/scripts/Program.dll")],
    run: rewriteTwice(readDllLiterals),
  },
];
