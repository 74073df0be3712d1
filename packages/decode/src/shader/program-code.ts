// What the code of a compiled program is on each graphics API.

import { ByteReader, decodeUtf8, hasSignature } from "@unity-asset-kit/core";
import type { Program } from "./program-blob";

/** By `ShaderCompilerPlatform`: the name in ShaderLab, and the first and last `ShaderGpuProgramType`. */
const PLATFORMS = new Map<number, [name: string, first: number, last: number]>([
  [0, ["opengl", 1, 1]],
  [1, ["d3d9", 9, 12]],
  [4, ["d3d11", 15, 22]],
  [5, ["gles", 5, 5]],
  [8, ["d3d11_9x", 13, 14]],
  [9, ["gles3", 2, 4]],
  [14, ["metal", 23, 24]],
  [15, ["glcore", 6, 8]],
  [18, ["vulkan", 25, 25]],
]);
const CONSOLES = new Map<number, string>([
  [10, "psp2"],
  [11, "ps4"],
  [12, "xboxone"],
  [17, "wiiu"],
  [19, "switch"],
  [23, "ps5"],
]);
const LAST_GL_TYPE = 8;
const LAST_DESKTOP_TYPE = 25;
const METAL_HEADER = 0xf00dcafe;
/** Unity's own header before Direct3D 11 bytecode is shorter than this. */
const DXBC_SEARCH = 64;

export function platformName(platform: number): string {
  return PLATFORMS.get(platform)?.[0] ?? CONSOLES.get(platform) ?? `platform${platform}`;
}

export function platformRuns(platform: number, type: number): boolean {
  const known = PLATFORMS.get(platform);
  return !known || type > LAST_DESKTOP_TYPE || (type >= known[1] && type <= known[2]);
}

/** Returns a program's source text if it has any, and otherwise its bytes with a suitable extension. */
export function codeOf({ type, code }: Program): string | { extension: string; data: Uint8Array } {
  if (code.length === 0) return "";
  const body = type === 23 || type === 24 ? metalBody(code) : code;
  if (hasSignature(body, "MTLB")) return { extension: "metallib", data: body };
  if (type <= LAST_GL_TYPE || body !== code) return decodeUtf8(body).replace(/\0/g, "");
  for (let at = 0; at < DXBC_SEARCH; at++) {
    if (hasSignature(code, "DXBC", at)) return { extension: "dxbc", data: code.subarray(at) };
  }
  return { extension: type === LAST_DESKTOP_TYPE ? "vulkan" : "bin", data: code };
}

/** A Metal program's code follows an optional header and the name of its entry point. */
function metalBody(code: Uint8Array): Uint8Array {
  const reader = new ByteReader(code, true);
  const start = code.length >= 8 && reader.u32() === METAL_HEADER ? reader.u32() : 0;
  return code.subarray(code.indexOf(0, start) + 1);
}
