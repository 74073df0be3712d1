import type { ByteSource, Limits } from "@unity-asset-kit/core";
import type { MemoryImage } from "../memory-image";
import { openElf } from "./elf";
import { openMachO } from "./mach-o";
import { openPe } from "./pe";

/** Maps a PE, ELF or Mach-O file as a loader would, and runs none of it. Gives `undefined` for any other file. */
export function openNativeImage(source: ByteSource, limits: Limits): MemoryImage | undefined {
  if (source.length < 8) return undefined;
  return openPe(source, limits) ?? openElf(source, limits) ?? openMachO(source, limits);
}
