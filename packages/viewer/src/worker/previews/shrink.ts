import type { Image } from "unity-asset-kit/decode";

/** Colours are weighted by alpha, or those of clear pixels would stain the edges. */
export function shrink(image: Image, size: number): Image {
  const scale = size / Math.max(image.width, image.height);
  if (scale >= 1) return image;
  const width = Math.max(1, Math.round(image.width * scale));
  const height = Math.max(1, Math.round(image.height * scale));
  const sums = new Float64Array(width * height * 4);
  const counts = new Uint32Array(width * height);
  for (let y = 0, from = 0; y < image.height; y++) {
    const row = Math.floor((y * height) / image.height) * width;
    for (let x = 0; x < image.width; x++, from += 4) {
      const cell = row + Math.floor((x * width) / image.width);
      const alpha = image.data[from + 3];
      for (let channel = 0; channel < 3; channel++) sums[cell * 4 + channel] += image.data[from + channel] * alpha;
      sums[cell * 4 + 3] += alpha;
      counts[cell]++;
    }
  }
  const data = new Uint8Array(sums.length);
  for (let i = 0; i < data.length; i++) data[i] = Math.round(sums[i] / (i % 4 === 3 ? counts[i >> 2] : sums[i | 3]));
  return { width, height, data };
}
