// glTF cannot blend a terrain's layers, so they are painted into one picture, as Unity does for distant terrain.

import type { Fields, PPtr, UnityObject } from "@unity-asset-kit/core";
import type { Image } from "../image";
import { encodePng } from "../png/encode-png";
import type { Dependencies } from "./dependencies";
import { readPart } from "./model-fields";
import { type Picture, pixelAt, readPixels } from "./pictures";

const SIZE: number = 2048;
const CLAMP: number = 1;
const LAYERS_PER_MAP: number = 4;

export function terrainPicture(terrain: UnityObject, dependencies: Dependencies): Picture | undefined {
  const { m_SplatDatabase: splats, m_Heightmap: heightmap } = readPart(terrain);
  const cells: number = (heightmap.m_Resolution ?? heightmap.m_Width) - 1;
  const pixelsOf = (owner: UnityObject, pointer: PPtr | undefined): Image | undefined =>
    readPixels(dependencies.follow(owner, pointer, "a terrain's texture", ["Texture2D"]), dependencies);
  // Before 2018.3 the layers are part of the terrain.
  const layers: Fields[] = splats.m_Splats ?? splats.m_TerrainLayers ?? [];
  let sums: Float32Array | undefined;
  let weights: Image | undefined;
  for (const [index, entry] of layers.entries()) {
    const channel = index % LAYERS_PER_MAP;
    if (channel === 0) weights = pixelsOf(terrain, splats.m_AlphaTextures[index / LAYERS_PER_MAP]);
    if (!weights && index > 0) continue;
    const owner = splats.m_Splats
      ? terrain
      : dependencies.follow(terrain, entry as PPtr, "a terrain layer", ["TerrainLayer"]);
    if (!owner) continue;
    const layer = owner === terrain ? entry : readPart(owner);
    const image = pixelsOf(owner, layer.texture ?? layer.m_DiffuseTexture);
    if (!image) continue;
    const [tile, offset] = [layer.tileSize ?? layer.m_TileSize, layer.tileOffset ?? layer.m_TileOffset];
    const placesAlong = (length: number, axis: "x" | "y"): Tiling => ({
      repeats: length / (tile[axis] || length),
      start: offset[axis] / (tile[axis] || length),
    });
    sums ??= new Float32Array(SIZE * SIZE * 4);
    const [across, up] = [placesAlong(cells * heightmap.m_Scale.x, "x"), placesAlong(cells * heightmap.m_Scale.z, "y")];
    addLayer(sums, image, across, up, weights, channel);
  }
  if (!sums) return undefined;
  const data = new Uint8Array(sums.length).fill(255);
  for (let at = 0; at < data.length; at++) if (at % 4 < 3) data[at] = Math.round(sums[at] / sums[at | 3]);
  const png = encodePng({ width: SIZE, height: SIZE, data });
  return { name: terrain.name, png, wrap: [CLAMP, CLAMP], pointFilter: false };
}

interface Tiling {
  repeats: number;
  start: number;
}

/** Adds the layer's weighted colour to the first three sums of each pixel, and its weight to the fourth. */
function addLayer(
  sums: Float32Array,
  image: Image,
  across: Tiling,
  up: Tiling,
  weights: Image | undefined,
  channel: number,
): void {
  const small = shrink(image, SIZE / Math.abs(across.repeats), SIZE / Math.abs(up.repeats));
  const fraction = (value: number): number => (value - Math.floor(value)) % 1 || 0;
  for (let y = 0, at = 0; y < SIZE; y++) {
    const down = (y + 0.5) / SIZE;
    const v = fraction(-((1 - down) * up.repeats + up.start));
    for (let x = 0; x < SIZE; x++, at += 4) {
      const right = (x + 0.5) / SIZE;
      const weight = weights ? weights.data[pixelAt(weights, right, down) + channel] : 1;
      if (weight === 0) continue;
      const from = pixelAt(small, fraction(right * across.repeats + across.start), v);
      for (let part = 0; part < 3; part++) sums[at + part] += weight * small.data[from + part];
      sums[at + 3] += weight;
    }
  }
}

/** Averages the pixels that fall on one pixel of the terrain's picture. Picking one of them would give noise. */
function shrink(image: Image, mostWidth: number, mostHeight: number): Image {
  const fit = (side: number, most: number): number => Math.min(side, Math.ceil(most) || 1);
  const [width, height] = [fit(image.width, mostWidth), fit(image.height, mostHeight)];
  const small = { width, height, data: new Uint8Array(width * height * 4) };
  const sums = new Float64Array(small.data.length);
  for (let y = 0, from = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++, from += 4) {
      const to = pixelAt(small, (x + 0.5) / image.width, (y + 0.5) / image.height);
      for (let part = 0; part < 3; part++) sums[to + part] += image.data[from + part];
      sums[to + 3]++;
    }
  }
  small.data.set(sums.map((sum, at) => Math.round(sum / sums[at | 3])));
  return small;
}
