import {
  completeValue,
  type ObjectToWrite,
  typeHashOf,
  writeSerializedFile,
  writeValue,
} from "@unity-asset-kit/binary";
import { classIdOf, type Fields } from "@unity-asset-kit/core";
import type { AssetOptions, PackageAsset } from "@unity-asset-kit/unitypackage";
import { authorAsset } from "./author-asset";
import { checkPositive, refuse } from "./checks";
import { checkHeights } from "./heightmap";
import { checkVector, type Vector3 } from "./placement";
import { referenceTo } from "./references";
import { valueContext } from "./stored-objects";
import { editorLayout, TERRAIN_VERSION } from "./terrain-layouts";
import { FULL_HEIGHT, measurePatches } from "./terrain-patches";

/**
 * The options of {@link createTerrainData}.
 *
 * @example
 * // A slope that rises by 20 metres along x.
 * const heights = Float32Array.from({ length: 33 * 33 }, (_, i) => (i % 33) / 32);
 * createTerrainData("Assets/Slope.asset", { heights, size: { x: 100, y: 20, z: 100 } });
 */
export interface TerrainDataOptions extends AssetOptions {
  /**
   * A square of heights from 0 to 1, row by row. Within a row x rises, and from one row to the next z rises. A side has
   * 33, 65, 129, 257, 513, 1025, 2049 or 4097 samples.
   */
  heights: ArrayLike<number>;
  /** The size in metres. `x` is the width, `z` is the length, and `y` is the height of a sample whose value is 1. */
  size: Vector3;
  /** A TerrainLayer from {@link createTerrainLayer}, which covers the whole terrain. By default there is no layer. */
  layer?: PackageAsset;
}

const RESOLUTIONS: readonly number[] = [33, 65, 129, 257, 513, 1025, 2049, 4097];
const MAIN_OBJECT = 15600000n;
/** An id of 100000 times the class would mark a main object. */
const WEIGHTS_OBJECT = 2800002n;
const WEIGHTS_SIDE = 512;
const DETAIL_PATCHES = 32;
const FORMAT = 17;
const NO_TARGET = -2;
const RGBA32 = 4;
const ARGB32 = 5;

/**
 * Makes the TerrainData of a terrain. The `.asset` file is binary, as the Editor writes it even in a text project. It
 * has the layout of Unity 2018.3, which later Editors upgrade. To put the terrain into a scene, give it as
 * {@link SceneObject.terrain}.
 *
 * @throws `INVALID_ARGUMENT` if the path does not end in `.asset`, the heights are out of range or have another
 * resolution, or an option is wrong or unknown.
 *
 * @example
 * const heights = new Float32Array(129 * 129).fill(0.2);
 * const terrain = createTerrainData("Assets/Island.asset", { heights, size: { x: 500, y: 60, z: 500 } });
 */
export function createTerrainData(path: string, options: TerrainDataOptions): PackageAsset {
  return authorAsset(path, { extension: ".asset", options: ["heights", "size", "layer"] }, options, (name) => {
    const { heights, size, layer } = options;
    const layers = layer === undefined ? [] : [referenceTo("layer", layer, "TerrainLayer")];
    const terrain = editorObject("TerrainData", MAIN_OBJECT, {
      m_Name: name,
      m_SplatDatabase: {
        m_TerrainLayers: layers.map(({ fileID }) => ({ m_FileID: 1, m_PathID: fileID })),
        m_AlphaTextures: layers.map(() => ({ m_FileID: 0, m_PathID: WEIGHTS_OBJECT })),
        m_AlphamapResolution: WEIGHTS_SIDE,
        m_BaseMapResolution: 1024,
      },
      m_DetailDatabase: noDetails(),
      m_Heightmap: heightmap(heights, checkVector("size", size, checkPositive)),
    });
    return writeSerializedFile({
      format: FORMAT,
      unityVersion: TERRAIN_VERSION,
      platform: NO_TARGET,
      externals: layers.map(({ guid = "", type = 0 }) => ({ path: "", guid, kind: type })),
      objects: [...layers.map(() => editorObject("Texture2D", WEIGHTS_OBJECT, firstLayerWeights())), terrain],
    });
  });
}

function editorObject(type: "TerrainData" | "Texture2D", pathId: bigint, value: Fields): ObjectToWrite {
  const tree = editorLayout(type);
  return {
    pathId,
    type: { classId: classIdOf(type) as number, scriptIndex: -1, typeHash: typeHashOf(tree), tree: () => tree },
    data: writeValue(tree, completeValue(tree, value), valueContext(true)),
  };
}

function heightmap(heights: ArrayLike<number>, size: Vector3): Fields {
  const resolution = checkHeights(heights);
  if (!RESOLUTIONS.includes(resolution)) {
    refuse("heights", `has ${resolution} samples a side, but a terrain must have one of ${RESOLUTIONS.join(", ")}`);
  }
  const stored = new Int16Array(heights.length);
  for (let i = 0; i < stored.length; i++) stored[i] = Math.round(heights[i] * FULL_HEIGHT);
  const { levels, errors, minMax } = measurePatches(stored, resolution);
  return {
    m_Heights: stored,
    m_PrecomputedError: errors,
    m_MinMaxPatchHeights: minMax,
    m_Width: resolution,
    m_Height: resolution,
    m_Thickness: 1,
    m_Levels: levels,
    m_Scale: { x: size.x / (resolution - 1), y: size.y, z: size.z / (resolution - 1) },
  };
}

function noDetails(): Fields {
  return {
    m_Patches: Array.from({ length: DETAIL_PATCHES ** 2 }, () => ({})),
    m_PatchCount: DETAIL_PATCHES,
    m_PatchSamples: 32,
    WavingGrassTint: { r: 0.7, g: 0.6, b: 0.5, a: 0 },
    m_WavingGrassStrength: 0.5,
    m_WavingGrassAmount: 0.5,
    m_WavingGrassSpeed: 0.5,
  };
}

/** The red channel is the first layer's weight, so this is all red, in every mip level. */
function firstLayerWeights(): Fields {
  const mipCount = Math.log2(WEIGHTS_SIDE) + 1;
  const pixels = new Uint8Array((4 * (4 ** mipCount - 1)) / 3);
  for (let red = 1; red < pixels.length; red += 4) pixels[red] = 255;
  return {
    m_Name: "SplatAlpha 0",
    m_ForcedFallbackFormat: RGBA32,
    m_Width: WEIGHTS_SIDE,
    m_Height: WEIGHTS_SIDE,
    m_CompleteImageSize: pixels.length,
    m_TextureFormat: ARGB32,
    m_MipCount: mipCount,
    m_IsReadable: true,
    m_ImageCount: 1,
    m_TextureDimension: 2,
    m_TextureSettings: { m_FilterMode: 1, m_Aniso: 1, m_WrapU: 1, m_WrapV: 1, m_WrapW: 1 },
    "image data": pixels,
  };
}
