import { allocateBytes, type Limits, UnityError } from "@unity-asset-kit/core";
import { type BlockFormat, type Level, levelBytes, TEXTURE_FORMATS } from "@unity-asset-kit/decode";
import { turned } from "./orientation";
import { checkPictureSize, damagedPicture, type Picture } from "./picture";

const HEADER_BYTES = 128;
const DX10_BYTES = 20;
/** The offsets of the header's fields. `dxgi`, `misc` and `arraySize` exist only after the code `DX10`. */
// biome-ignore format: a table
const At = { height: 12, width: 16, mips: 28, pixelFlags: 80, code: 84, bits: 88, masks: 92, caps2: 112, dxgi: 128, misc: 136, arraySize: 140 };
const [HAS_ALPHA, ONLY_ALPHA, HAS_CODE, LUMINANCE, SIGNED] = [1, 2, 4, 0x20000, 0x80000];
/** The flags of pixels that are no colours: palette indices of 4 or 8 bits, YUV, and a bump map with luminance. */
const NO_COLOURS = 0x8 | 0x20 | 0x200 | 0x40000;
const CUBE_OR_VOLUME = 0x200 | 0x200000;
const DX10_CUBE = 4;

// Each table gives a TextureFormat. Direct3D 9 puts its own numbers in the place of a four-letter code.
// biome-ignore format: a table
const BY_CODE: Record<string, number | undefined> = {
  DXT1: 10, DXT3: 11, DXT5: 12, ATI1: 26, BC4U: 26, ATI2: 27, BC5U: 27, 36: 74, 111: 15, 112: 16, 113: 17, 114: 18, 115: 19, 116: 20,
};
// biome-ignore format: a table
const BY_DXGI: Record<number, number | undefined> = {
  2: 20, 10: 17, 11: 74, 16: 19, 27: 4, 28: 4, 29: 4, 34: 16, 35: 72, 41: 18, 49: 62, 54: 15, 56: 9, 61: 63, 65: 1,
  70: 10, 71: 10, 72: 10, 73: 11, 74: 11, 75: 11, 76: 12, 77: 12, 78: 12, 79: 26, 80: 26, 82: 27, 83: 27, 85: 7,
  87: 14, 90: 14, 91: 14, 94: 24, 95: 24, 97: 25, 98: 25, 99: 25,
};
const DXGI_BGRX = [88, 92, 93];

function unsupported(what: string): UnityError {
  const advice = "Save it as BC1 to BC7 or as plain RGBA, or as a PNG";
  return new UnityError("UNSUPPORTED", `the DDS file has the format ${what}, which is not read. ${advice}`);
}

export function decodeDds(bytes: Uint8Array, limits: Limits): Picture {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const field = (at: number): number => {
    if (at + 4 > bytes.length) throw damagedPicture("DDS", "its header is cut short");
    return view.getUint32(at, true);
  };
  const [width, height, flags] = [field(At.width), field(At.height), field(At.pixelFlags)];
  checkPictureSize("DDS", width, height, limits);
  const letters = String.fromCharCode(...bytes.subarray(At.code, At.code + 4));
  const code = flags & HAS_CODE ? (/^\w{4}$/.test(letters) ? letters : String(field(At.code))) : undefined;
  const isDx10 = code === "DX10";
  if (field(At.caps2) & CUBE_OR_VOLUME || (isDx10 && (field(At.misc) & DX10_CUBE || field(At.arraySize) > 1))) {
    const advice = "Save each face or layer as a file of its own";
    throw new UnityError("UNSUPPORTED", `the DDS file is a cubemap, an array or a volume. ${advice}`);
  }

  let format: BlockFormat;
  if (code === undefined) {
    const masks = [0, 4, 8, 12].map((offset) => field(At.masks + offset));
    if (flags & (SIGNED | NO_COLOURS) || ![8, 16, 24, 32].includes(field(At.bits)))
      throw unsupported(`with the flags ${flags}`);
    if (flags & LUMINANCE) masks.fill(masks[0], 0, 3);
    if (!(flags & (HAS_ALPHA | ONLY_ALPHA))) masks[3] = 0;
    format = maskedFormat(field(At.bits) / 8, masks);
  } else if (isDx10 && DXGI_BGRX.includes(field(At.dxgi))) format = maskedFormat(4, [0xff0000, 0xff00, 0xff, 0]);
  else {
    const number = isDx10 ? BY_DXGI[field(At.dxgi)] : BY_CODE[code];
    if (number === undefined) throw unsupported(isDx10 ? `DXGI ${field(At.dxgi)}` : code);
    format = TEXTURE_FORMATS.get(number) as BlockFormat;
  }

  const stored: Level[] = [];
  const mips = Math.min(Math.max(1, field(At.mips)), 32 - Math.clz32(Math.max(width, height)));
  for (let mip = 0, at = HEADER_BYTES + (isDx10 ? DX10_BYTES : 0); mip < mips; mip++) {
    const size = { width: Math.max(1, width >>> mip), height: Math.max(1, height >>> mip) };
    const end = at + levelBytes(format, size.width, size.height);
    if (end > bytes.length) throw damagedPicture("DDS", `mip ${mip} ends at byte ${end} of ${bytes.length}`);
    stored.push({ format, ...size, data: bytes.subarray(at, end) });
    at = end;
  }
  const data = allocateBytes(width * height * 4);
  format.decode(new Uint8Array(stored[0].data), width, height, data);
  // The decoders expect Unity's order of rows, which is the opposite.
  return { ...turned({ width, height, data }, false, true), stored };
}

/** Pixels of `size` bytes, in which a mask picks out each of red, green, blue and alpha. */
function maskedFormat(size: number, masks: readonly number[]): BlockFormat {
  const shifts = masks.map((mask) => 31 - Math.clz32(mask & -mask));
  const decode = (data: Uint8Array, width: number, height: number, out: Uint8Array): void => {
    for (let row = height - 1, from = 0; row >= 0; row--) {
      for (let to = row * width * 4; to < (row + 1) * width * 4; ) {
        let pixel = 0;
        for (let byte = 0; byte < size; byte++) pixel |= data[from++] << (8 * byte);
        for (let channel = 0; channel < 4; channel++) {
          const [mask, shift] = [masks[channel], shifts[channel]];
          const absent = channel === 3 ? 255 : 0;
          out[to++] = mask ? (((pixel & mask) >>> shift) * 255) / (mask >>> shift) + 0.5 : absent;
        }
      }
    }
  };
  return { name: "plain pixels", blockWidth: 1, blockHeight: 1, blockBytes: size, decode };
}
