import { allocateBytes, ByteReader, type Limits, UnityError } from "@unity-asset-kit/core";
import { turned } from "./orientation";
import { checkPictureSize, damagedPicture, type Picture } from "./picture";

const HEADER_BYTES = 18;
const [MAPPED, COLOUR, GREY] = [1, 2, 3];
const RUN_LENGTH_CODED = 8;
const COLOUR_BITS = [15, 16, 24, 32];
const PIXEL_BITS: Record<number, number[] | undefined> = { [MAPPED]: [8, 16], [COLOUR]: COLOUR_BITS, [GREY]: [8, 16] };
const [ALPHA_BITS, RIGHT_TO_LEFT, TOP_FIRST, INTERLEAVED] = [0x0f, 0x10, 0x20, 0xc0];
const LONGEST_RUN = 128;

/** TGA has no signature, so every field of the header must have a value that the format allows. */
export function isTga(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_BYTES) return false;
  const [hasMap, kind] = [bytes[1], bytes[2] & ~RUN_LENGTH_CODED];
  const isMapSound = hasMap === 1 ? COLOUR_BITS.includes(bytes[7]) : hasMap === 0 && kind !== MAPPED;
  const hasSize = bytes[12] + bytes[13] > 0 && bytes[14] + bytes[15] > 0;
  return isMapSound && hasSize && !!PIXEL_BITS[kind]?.includes(bytes[16]) && (bytes[17] & ALPHA_BITS) <= 8;
}

export function decodeTga(bytes: Uint8Array, limits: Limits): Picture {
  const reader = new ByteReader(bytes, true);
  const [idLength, hasMap, type] = [reader.u8(), reader.u8(), reader.u8()];
  const [firstColour, colourCount, mapBits] = [reader.u16(), reader.u16(), reader.u8()];
  reader.skip(4);
  const [width, height, bits, flags] = [reader.u16(), reader.u16(), reader.u8(), reader.u8()];
  checkPictureSize("TGA", width, height, limits);
  if (flags & INTERLEAVED) throw new UnityError("UNSUPPORTED", "the TGA file has interleaved rows. Save it again");
  const kind = type & ~RUN_LENGTH_CODED;
  const [size, mapSize] = [(bits + 7) >> 3, (mapBits + 7) >> 3];
  const mapStart = HEADER_BYTES + idLength;
  let at = mapStart + hasMap * colourCount * mapSize;
  const isCoded = type !== kind;
  const cutShort = (): UnityError => damagedPicture("TGA", "its pixels are cut short");
  if (at + (width * height * size) / (isCoded ? LONGEST_RUN : 1) > bytes.length) throw cutShort();

  const data = allocateBytes(width * height * 4);
  const put = (from: number, to: number): void => {
    if (from + size > bytes.length) throw cutShort();
    if (kind === COLOUR) putColour(bytes, from, size, data, to);
    else if (kind === GREY) data.fill(bytes[from], to, to + 3)[to + 3] = size === 2 ? bytes[from + 1] : 255;
    else {
      const index = (size === 2 ? bytes[from] | (bytes[from + 1] << 8) : bytes[from]) - firstColour;
      if (index < 0 || index >= colourCount) throw damagedPicture("TGA", "a pixel names a colour that its map lacks");
      putColour(bytes, mapStart + index * mapSize, mapSize, data, to);
    }
  };
  for (let to = 0; to < data.length; ) {
    const packet = isCoded ? bytes[at++] : 0;
    const end = isCoded ? to + ((packet % LONGEST_RUN) + 1) * 4 : data.length;
    if (end > data.length) throw damagedPicture("TGA", "a run of pixels goes past its end");
    const isRun = packet >= LONGEST_RUN;
    for (; to < end; to += 4, at += isRun ? 0 : size) put(at, to);
    if (isRun) at += size;
    if (packet === undefined) throw cutShort();
  }
  fixUnusedAlpha(data, flags & ALPHA_BITS, kind !== GREY && (kind === MAPPED ? mapSize : size) === 2);
  return turned({ width, height, data }, (flags & RIGHT_TO_LEFT) !== 0, !(flags & TOP_FIRST));
}

function putColour(bytes: Uint8Array, from: number, size: number, out: Uint8Array, to: number): void {
  if (size === 2) {
    const word = bytes[from] | (bytes[from + 1] << 8);
    for (let channel = 0; channel < 3; channel++)
      out[to + channel] = (((word >> (10 - 5 * channel)) & 31) * 255) / 31 + 0.5;
    out[to + 3] = word >> 15 ? 255 : 0;
  } else {
    for (let channel = 0; channel < 3; channel++) out[to + channel] = bytes[from + 2 - channel];
    out[to + 3] = size === 4 ? bytes[from + 3] : 255;
  }
}

/** Programs write alpha without declaring it, and leave unused bits at 0. So undeclared alpha counts unless it is all 0. */
function fixUnusedAlpha(data: Uint8Array, declaredBits: number, isOneBit: boolean): void {
  let isAllClear = true;
  for (let at = 3; at < data.length && isAllClear; at += 4) isAllClear = data[at] === 0;
  const isUnused = isOneBit ? isAllClear || declaredBits === 0 : isAllClear && declaredBits === 0;
  if (isUnused) for (let at = 3; at < data.length; at += 4) data[at] = 255;
}
