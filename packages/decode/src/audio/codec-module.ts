import { fromBase64, UnityError } from "@unity-asset-kit/core";
import { unzlibSync } from "fflate";

const compiled = new Map<string, Promise<WebAssembly.Module>>();

/**
 * A new instance of a codec that build/generators/embed-audio-codec.ts has packed. Each sound gets its own, so its memory is
 * freed with it, and damaged data cannot affect the next sound.
 */
export async function startCodec<Exports>(
  packed: string,
  job: string,
  imports?: WebAssembly.Imports,
): Promise<Exports> {
  try {
    const module = compiled.get(packed) ?? WebAssembly.compile(unzlibSync(fromBase64(packed)) as BufferSource);
    compiled.set(packed, module);
    return (await WebAssembly.instantiate(await module, imports)).exports as Exports;
  } catch (cause) {
    const advice = "A page's Content Security Policy must allow 'wasm-unsafe-eval'";
    throw new UnityError("UNSUPPORTED", `${job} needs WebAssembly, which could not be started. ${advice}`, { cause });
  }
}
