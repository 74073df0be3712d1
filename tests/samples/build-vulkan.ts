const words = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer);
const MAIN = [0x6e69616d, 0];

/** A part of a fragment shader: an entry point, two decorations, a variable, a load and a swizzle. */
export const SPIRV = words(
  ...[0x07230203, 0x10000, 0, 10, 0],
  ...[0x5000f, 4, 1, ...MAIN],
  ...[0x40047, 4, 30, 0],
  ...[0x50048, 4, 0, 35, 16],
  ...[0x4003b, 3, 4, 1],
  ...[0x4003d, 2, 6, 4],
  ...[0x7004f, 2, 7, 6, 6, 1, 3],
);

/** `SPIRV` as SMOL-V. The early variant stores distances without a sign, and member decorations one by one. */
export function smolV(variant: "early" | 0 | 1): Uint8Array {
  const isEarly = variant === "early";
  const distance = (value: number) => (isEarly ? value : 2 * value);
  return Buffer.concat([
    words(0x534d4f4c, 0x10000 | (variant === 1 ? 1 << 24 : 0), 0, 10, 0, SPIRV.length),
    Uint8Array.of(0xcf, 0x0e, 4, 1, 0xed, 0xc2, 0xa5, 0xf3, 0x06, 0),
    Uint8Array.of(0x10, distance(4), 30, 0),
    Uint8Array.of(0x47, 0, ...(isEarly ? [] : [1]), 0, 35, 16),
    Uint8Array.of(0x39, 3, 8, 1),
    Uint8Array.of(0x01, 2, 4, distance(2)),
    Uint8Array.of(0x2d, 2, 2, distance(1), distance(1), 0b01110000),
  ]);
}

/** Unity's table, with `stage` as the fragment stage. */
export const vulkanProgram = (stage: Uint8Array): Uint8Array =>
  Buffer.concat([words(0, 0, 0, 44, stage.length, 0, 0, 0, 0, 0, 0), stage]);
