import { importImageFile, importVideo } from "@unity-asset-kit/patch";
import { loadObject, textureValue } from "../../samples/build-texture";
import { noise } from "../../samples/damage";
import { mediaFile } from "../../samples/media-files";
import { FUZZ_LIMITS, type Target } from "../target";

const DXT1 = 10;
const RGBA_HALF = 17;

async function usePicture(input: Uint8Array): Promise<void> {
  const value = { ...textureValue(DXT1, 4, 4, noise(24)), m_MipCount: 3 };
  await importImageFile(await loadObject("Texture2D", value, {}, { limits: FUZZ_LIMITS }), input);
}

async function useFloatPicture(input: Uint8Array): Promise<void> {
  const value = textureValue(RGBA_HALF, 2, 2, noise(32));
  await importImageFile(await loadObject("Texture2D", value, {}, { limits: FUZZ_LIMITS }), input);
}

async function useVideo(input: Uint8Array): Promise<void> {
  importVideo(await loadObject("VideoClip", {}, {}, { limits: FUZZ_LIMITS }), input);
}

const target = (name: string, files: string[], run: Target["run"]): Target => ({
  name,
  seeds: () => files.map(mediaFile),
  run,
});

export const IMPORTED_MEDIA_TARGETS: Target[] = [
  target("jpeg", ["turned.jpg"], usePicture),
  target("webp", ["turned.webp"], usePicture),
  target("tga", ["halves.tga"], usePicture),
  target("dds", ["halves.dds"], usePicture),
  target("exr", ["ramp-rle.exr", "ramp-zip.exr", "ramp-piz.exr"], useFloatPicture),
  target("mp4", ["red.mp4", "fragments.mp4"], useVideo),
  target("webm", ["red.webm"], useVideo),
];
