/**
 * A picture with 8 bits a channel, as {@link decodeTexture} and {@link decodeSprite} return it and {@link encodePng}
 * takes it. The pixels have the same order as in a canvas's `ImageData`.
 *
 * @example
 * const { width, height, data } = decodeTexture(texture);
 * const context = new OffscreenCanvas(width, height).getContext("2d");
 * context?.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0);
 */
export interface Image {
  /** The width in pixels. It is 0 for a texture that stores no pixels. */
  width: number;
  /** The height in pixels. */
  height: number;
  /** Red, green, blue and alpha for each pixel, top row first. The decoders do not multiply the colours by alpha. */
  data: Uint8Array;
}

/**
 * A picture with a 32-bit float for each channel, as {@link decodeTextureFloat} returns it.
 *
 * @example
 * // Read the pixel at x = 10, y = 20 of a sky's upper face.
 * const { width, data } = decodeTextureFloat(cubemap, { layer: 2 });
 * const [red, green, blue, alpha] = data.subarray((20 * width + 10) * 4);
 */
export interface FloatImage {
  /** The width in pixels. It is 0 for a texture that stores no pixels. */
  width: number;
  /** The height in pixels. */
  height: number;
  /** Red, green, blue and alpha for each pixel, top row first. HDR and signed values can be outside 0 to 1. */
  data: Float32Array;
}
