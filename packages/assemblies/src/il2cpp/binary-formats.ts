// The kinds of file that can hold an IL2CPP game's compiled code.

import type { ByteSource, Limits } from "@unity-asset-kit/core";
import type { MemoryImage } from "./memory-image";
import { openNativeImage } from "./native";
import { isWasm, openWasmImage } from "./wasm-image";

/** The signatures of PE, ELF, 32-bit and 64-bit Mach-O, and the two kinds of fat Mach-O file. */
const NATIVE_SIGNATURES = [
  "MZ",
  "\x7fELF",
  "\xce\xfa\xed\xfe",
  "\xcf\xfa\xed\xfe",
  "\xca\xfe\xba\xbe",
  "\xca\xfe\xba\xbf",
];
const ASM_JS_START = 8;
/** An asm.js memory file leaves out trailing zeros, although they may be part of its last structure. */
const ASM_JS_SPARE_ZEROS = 128;

/** Whether a file's first four bytes are those of a program. An asm.js memory file has no signature to test. */
export function mayBeIl2CppBinary(head: Uint8Array): boolean {
  const start = String.fromCharCode(...head.subarray(0, 4));
  return isWasm(head) || NATIVE_SIGNATURES.some((signature) => start.startsWith(signature));
}

/** A file without a known signature is treated as an asm.js memory file. */
export function openMemoryImage(source: ByteSource, limits: Limits): MemoryImage {
  if (isWasm(source.read(0, Math.min(4, source.length)))) return openWasmImage(source, limits);
  return openNativeImage(source, limits) ?? asmJsImage(source);
}

function asmJsImage(source: ByteSource): MemoryImage {
  const size = source.length + ASM_JS_SPARE_ZEROS;
  return {
    pointerSize: 4,
    dataRanges: [{ address: ASM_JS_START, size }],
    read(address: number, length: number): Uint8Array | undefined {
      const offset = address - ASM_JS_START;
      if (offset < 0 || offset + length > size) return undefined;
      if (offset + length <= source.length) return source.read(offset, length);
      const bytes = new Uint8Array(length);
      if (offset < source.length) bytes.set(source.read(offset, source.length - offset));
      return bytes;
    },
  };
}
