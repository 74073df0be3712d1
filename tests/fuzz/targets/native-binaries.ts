import { bufferSource } from "@unity-asset-kit/core";
import { KEPT, keptFile } from "../../samples/native/link";
import { playerFields } from "../../samples/native/player-fields";
import type { Target } from "../target";

const target = (name: string, extension: string): Target => ({
  name,
  seeds: () => KEPT.filter((file) => file.endsWith(extension)).map(keptFile),
  run: (input) => playerFields(keptFile("global-metadata.dat"), bufferSource(input)),
});

export const NATIVE_BINARY_TARGETS: Target[] = [
  target("il2cpp-pe", ".dll"),
  target("il2cpp-elf", ".so"),
  target("il2cpp-mach-o", ".dylib"),
];
