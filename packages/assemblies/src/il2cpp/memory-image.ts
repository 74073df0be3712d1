/** A game's binary as it would lie in memory. Pointers in it are plain little-endian addresses. */
export interface MemoryImage {
  readonly pointerSize: 4 | 8;
  /** The ranges to search for the registration, the structure that points to IL2CPP's table of types. */
  readonly dataRanges: readonly { address: number; size: number }[];
  /** The bytes as loaded, with relocations applied. Gives `undefined` if they are not mapped. */
  read(address: number, length: number): Uint8Array | undefined;
}

export function readUint32(image: MemoryImage, address: number): number | undefined {
  const bytes = image.read(address, 4);
  return bytes && uint32At(bytes, 0);
}

/** Gives `undefined` if the slot is not mapped, or holds a value too large to be an address. */
export function readPointer(image: MemoryImage, address: number): number | undefined {
  const bytes = image.read(address, image.pointerSize);
  if (!bytes) return undefined;
  const high = image.pointerSize === 8 ? uint32At(bytes, 4) : 0;
  return high < 2 ** 21 ? high * 2 ** 32 + uint32At(bytes, 0) : undefined;
}

function uint32At(bytes: Uint8Array, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;
}
