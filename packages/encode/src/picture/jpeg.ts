import { hasSignature, type Limits, UnityError } from "@unity-asset-kit/core";
import * as mozjpeg from "../jpeg-codec.generated";
import { uprightByExif } from "./orientation";
import { checkPictureSize, damagedPicture, type Picture } from "./picture";
import { compileCodec } from "./wasm-codec";

const APP1 = 0xe1;
const START_OF_SCAN = 0xda;
/** The markers between 0xc0 and 0xcf that do not start a frame. */
const NO_FRAME = [0xc4, 0xc8, 0xcc];
const PROGRESSIVE = 0xc2;
/** libjpeg goes on after a warning, and paints what is missing grey. Only these warnings cost no pixels. */
const HARMLESS = /extraneous bytes|unknown JFIF revision|Invalid SOS parameters/;

/** Checks the frame's header before anything is allocated for it, and gives the EXIF data. */
function readHeaders(bytes: Uint8Array, limits: Limits): Uint8Array | undefined {
  let exif: Uint8Array | undefined;
  let hasFrame = false;
  for (let at = 2; at + 4 <= bytes.length; ) {
    const marker = bytes[at + 1];
    // Filling, and markers without a length.
    if (bytes[at] !== 0xff || marker === 0xff || marker < 2 || (marker >= 0xd0 && marker <= 0xd9)) {
      at++;
      continue;
    }
    if (marker === START_OF_SCAN && hasFrame) return exif;
    const end = at + 2 + Math.max(2, (bytes[at + 2] << 8) | bytes[at + 3]);
    const body = bytes.subarray(at + 4, end);
    if (marker === APP1 && hasSignature(body, "Exif\0")) exif ??= body;
    if (marker >> 4 === 0xc && !NO_FRAME.includes(marker) && body.length >= 6) {
      checkPictureSize("JPEG", (body[3] << 8) | body[4], (body[1] << 8) | body[2], limits);
      const kind =
        (body[5] === 4 && "is in CMYK") ||
        (body[0] !== 8 && `has ${body[0]} bits a channel`) ||
        (marker > PROGRESSIVE && "uses lossless or arithmetic coding");
      if (kind) throw new UnityError("UNSUPPORTED", `the JPEG file ${kind}. Save it as an ordinary RGB JPEG or a PNG`);
      hasFrame = true;
    }
    at = end;
  }
  throw damagedPicture("JPEG", "it ends before its pixels begin");
}

export async function loadJpegDecoder(): Promise<(bytes: Uint8Array, limits: Limits) => Picture> {
  const codec = await compileCodec(mozjpeg);
  return (bytes, limits) => {
    const exif = readHeaders(bytes, limits);
    const { image, messages } = codec(bytes, false);
    const fault = messages.find((message) => !HARMLESS.test(message));
    if (!image || fault) throw damagedPicture("JPEG", fault ?? "it cannot be decoded");
    // libjpeg prints only its first warning, so a harmless one may hide a worse one.
    const note = messages[0] && `the JPEG decoder warned "${messages[0]}". Check that the picture is whole`;
    return { ...uprightByExif(image, exif), note };
  };
}
