import { allocateBytes, type ByteSource, UnityError } from "@unity-asset-kit/core";

/** The largest buffer that is kept, which holds 4096×4096 pixels. */
const KEPT_BYTES = 64 * 2 ** 20;

export function allocatePixels(width: number, height: number, pixelBytes: number): Uint8Array {
  try {
    return new Uint8Array(width * height * pixelBytes);
  } catch (cause) {
    throw new UnityError("LIMIT", `there is no memory for ${width}×${height} pixels. Decode a smaller mip`, { cause });
  }
}

/**
 * Buffers that an environment reuses. A new buffer for each image costs more, in page faults and garbage collection,
 * than decoding the image.
 */
export class PixelBuffer {
  private kept: Uint8Array = new Uint8Array(0);
  private keptBlocks: Uint8Array = new Uint8Array(0);

  outlives(): boolean {
    return true;
  }

  /** Room for RGBA bytes, valid until the next call. */
  borrow(width: number, height: number): Uint8Array {
    const bytes = width * height * 4;
    if (bytes > KEPT_BYTES) return allocatePixels(width, height, 4);
    if (bytes > this.kept.length) this.kept = allocatePixels(width, height, 4);
    return this.kept.subarray(0, bytes);
  }

  /** Reads a texture's stored bytes. They are valid until the next call. */
  read(source: ByteSource, offset: number, length: number): Uint8Array {
    return source.readUsing?.(offset, length, () => this.borrowBlocks(length)) ?? source.read(offset, length);
  }

  private borrowBlocks(bytes: number): Uint8Array {
    if (bytes > KEPT_BYTES / 4) return allocateBytes(bytes);
    if (bytes > this.keptBlocks.length) this.keptBlocks = allocateBytes(bytes);
    return this.keptBlocks.subarray(0, bytes);
  }
}
