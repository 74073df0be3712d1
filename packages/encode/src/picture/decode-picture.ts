// Recognises picture files by their content, and hands each to its decoder.

import { hasSignature, type Limits, messageOf, UnityError } from "@unity-asset-kit/core";
import { wrongKind } from "../file-kind";
import { decodePng } from "../png/decode-png";
import { decodeDds } from "./dds";
import { decodeExr } from "./exr/decode-exr";
import type { Picture } from "./picture";
import { decodeTga, isTga } from "./tga";

type Decoder = (bytes: Uint8Array, limits: Limits) => Picture;

interface PictureFormat {
  name: string;
  recognises(bytes: Uint8Array): boolean;
  /** For a format with `load`, this is missing until the decoder has been loaded. */
  decode?: Decoder;
  load?(): Promise<Decoder>;
}

const FORMATS: readonly PictureFormat[] = [
  { name: "PNG", recognises: (bytes) => hasSignature(bytes, "\x89PNG"), decode: decodePng },
  {
    name: "JPEG",
    recognises: (bytes) => hasSignature(bytes, "\xff\xd8\xff"),
    load: async () => (await import("./jpeg")).loadJpegDecoder(),
  },
  {
    name: "WebP",
    recognises: (bytes) => hasSignature(bytes, "RIFF") && hasSignature(bytes, "WEBP", 8),
    load: async () => (await import("./webp")).loadWebpDecoder(),
  },
  { name: "DDS", recognises: (bytes) => hasSignature(bytes, "DDS "), decode: decodeDds },
  { name: "EXR", recognises: (bytes) => hasSignature(bytes, "v/1\x01"), decode: decodeExr },
  { name: "TGA", recognises: isTga, decode: decodeTga },
];

const formatOf = (bytes: Uint8Array): PictureFormat | undefined => FORMATS.find(({ recognises }) => recognises(bytes));

export const isPicture = (bytes: Uint8Array): boolean => formatOf(bytes) !== undefined;

export const notAPicture = (bytes: Uint8Array): string => wrongKind(bytes, "a PNG, JPEG, WebP, TGA, DDS or EXR file");

/** The name of the file's format, if `loadPictureDecoder` must be awaited for it. */
export function lazyPictureFormat(bytes: Uint8Array): string | undefined {
  const format = formatOf(bytes);
  return format?.load && format.name;
}

export async function loadPictureDecoder(bytes: Uint8Array): Promise<void> {
  const format = formatOf(bytes);
  if (!format || format.decode) return;
  try {
    format.decode = await format.load?.();
  } catch (cause) {
    const message = `the ${format.name} decoder, which needs WebAssembly, did not load (${messageOf(cause)})`;
    throw new UnityError("UNSUPPORTED", `${message}. Convert the picture to PNG`, { cause });
  }
}

/** Await `loadPictureDecoder` first. */
export function decodePicture(bytes: Uint8Array, limits: Limits): Picture {
  const format = formatOf(bytes);
  // The PNG decoder explains a damaged signature.
  if (!format && hasSignature(bytes, "PNG", 1)) return decodePng(bytes, limits);
  if (!format) throw new UnityError("INVALID_VALUE", notAPicture(bytes));
  if (!format.decode) throw new UnityError("UNSUPPORTED", `the ${format.name} decoder is not loaded`);
  return format.decode(bytes, limits);
}
