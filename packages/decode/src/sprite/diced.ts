// A diced sprite is a mesh of small quads, each of which shows a piece from somewhere in a shared texture.

import type { Image } from "../image";
import { walkTriangles } from "./mask";

/** Puts a diced sprite together. `uvs` holds the u and v in the texture, from 0 to 1, of each corner of `outline`. */
export function drawDiced(
  texture: Image,
  outline: Float64Array,
  uvs: Float64Array,
  width: number,
  height: number,
): Image {
  const data = new Uint8Array(width * height * 4);
  const texel = (share: number, size: number): number => Math.min(Math.max(Math.floor(share * size), 0), size - 1);
  walkTriangles(outline, width, height, (row, first, end, at) => {
    const [x, y] = [outline[at], outline[at + 1]];
    const [bx, by, cx, cy] = [outline[at + 2] - x, outline[at + 3] - y, outline[at + 4] - x, outline[at + 5] - y];
    const area = bx * cy - by * cx;
    if (area === 0) return;
    for (let column = first; column < end; column++) {
      const b = ((column + 0.5 - x) * cy - (row + 0.5 - y) * cx) / area;
      const c = ((row + 0.5 - y) * bx - (column + 0.5 - x) * by) / area;
      const u = uvs[at] * (1 - b - c) + uvs[at + 2] * b + uvs[at + 4] * c;
      const v = uvs[at + 1] * (1 - b - c) + uvs[at + 3] * b + uvs[at + 5] * c;
      const from = ((texture.height - 1 - texel(v, texture.height)) * texture.width + texel(u, texture.width)) * 4;
      const to = ((height - 1 - row) * width + column) * 4;
      for (let channel = 0; channel < 4; channel++) data[to + channel] = texture.data[from + channel];
    }
  });
  return { width, height, data };
}
