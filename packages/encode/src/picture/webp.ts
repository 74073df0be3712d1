import { ByteReader, type Limits, UnityError } from "@unity-asset-kit/core";
import * as libwebp from "../webp-codec.generated";
import { uprightByExif } from "./orientation";
import { checkPictureSize, damagedPicture, type Picture } from "./picture";
import { compileCodec } from "./wasm-codec";

const FOURTEEN_BITS = 0x3fff;

/** Checks the size before anything is allocated for it, and gives the EXIF data. */
function readChunks(bytes: Uint8Array, limits: Limits): Uint8Array | undefined {
  const reader = new ByteReader(bytes, true);
  reader.skip(4);
  const end = reader.u32() + 8;
  if (end > bytes.length) throw damagedPicture("WebP", `it has ${bytes.length} of its ${end} bytes`);
  reader.skip(4);
  let exif: Uint8Array | undefined;
  let hasPixels = false;
  while (reader.remaining - (bytes.length - end) >= 8) {
    const [name, size] = [String.fromCharCode(...reader.bytes(4)), reader.u32()];
    if (size > reader.remaining) throw damagedPicture("WebP", "a chunk is cut short");
    const body = reader.bytes(size);
    reader.skip(Math.min(size & 1, reader.remaining));
    if (name === "ANIM") throw new UnityError("UNSUPPORTED", "the WebP file is an animation. Save one frame of it");
    if (name === "EXIF") exif ??= body;
    if (name !== "VP8 " && name !== "VP8L") continue;
    const at = name === "VP8L" ? 1 : 6;
    const bits = body[at] | (body[at + 1] << 8) | (body[at + 2] << 16) | (body[at + 3] << 24);
    if (name === "VP8L")
      checkPictureSize("WebP", (bits & FOURTEEN_BITS) + 1, ((bits >> 14) & FOURTEEN_BITS) + 1, limits);
    else checkPictureSize("WebP", bits & FOURTEEN_BITS, (bits >> 16) & FOURTEEN_BITS, limits);
    hasPixels = true;
  }
  if (!hasPixels) throw damagedPicture("WebP", "it has no pixels");
  return exif;
}

export async function loadWebpDecoder(): Promise<(bytes: Uint8Array, limits: Limits) => Picture> {
  const codec = await compileCodec(libwebp);
  return (bytes, limits) => {
    const exif = readChunks(bytes, limits);
    const { image, messages } = codec(bytes);
    if (!image) throw damagedPicture("WebP", messages[0] ?? "its pixels cannot be decoded");
    return uprightByExif(image, exif);
  };
}
