/**
 * Decodes one level. `data` has exactly `levelBytes` bytes, bottom row first, and must not be changed.
 * `out` is the bytes of width × height RGBA pixels, top row first. Both sizes are at least 1.
 */
export type LevelDecoder = (data: Uint8Array, width: number, height: number, out: Uint8Array) => void;

/** An uncompressed format has blocks of one pixel. */
export interface BlockShape {
  blockWidth: number;
  blockHeight: number;
  blockBytes: number;
  /** The minimum number of blocks across and down in a level, if that is more than 1. */
  minBlocks?: number;
}

export interface BlockFormat extends BlockShape {
  name: string;
  /** Decodes to one byte a channel. */
  decode: LevelDecoder;
  /** Decodes to one 32-bit float a channel. Only formats whose values a byte cannot hold have this function. */
  decodeFloat?: LevelDecoder;
  /**
   * Whether rows of blocks can be decoded on their own, so fast that decoding twice is cheaper than keeping the pixels.
   */
  isQuick?: boolean;
  /** True only if all pixels of these blocks are opaque. It spares the PNG writer a pass over them. */
  isOpaque?(blocks: Uint8Array): boolean;
}

export interface UnpackRequest {
  mip: number;
  layer: number;
  /** The size of the wanted level, in pixels. */
  width: number;
  height: number;
}

/** A format that packs all levels and faces of a block format into one stream, as crunch does. */
export interface PackedFormat {
  name: string;
  /** The TextureFormat number of the blocks. */
  unpacksTo: number;
  /** The blocks of one level, valid until the next call. */
  unpack(stream: Uint8Array, request: UnpackRequest): Uint8Array;
}

export type TextureFormat = BlockFormat | PackedFormat;

export function levelBytes(shape: BlockShape, width: number, height: number): number {
  const { blockWidth, blockHeight, blockBytes, minBlocks = 1 } = shape;
  const across = Math.max(minBlocks, Math.ceil(width / blockWidth));
  return across * Math.max(minBlocks, Math.ceil(height / blockHeight)) * blockBytes;
}
