import type { AssetOptions, PackageAsset } from "@unity-asset-kit/unitypackage";
import { authorAsset, oneObjectFile } from "./author-asset";
import { checkOptions, checkPositive } from "./checks";
import { NONE, OBJECT_FIELDS } from "./editor-fields";
import { referenceTo } from "./references";

/**
 * What a TerrainLayer is made from.
 *
 * @example
 * const options: TerrainLayerOptions = { texture, tileSize: { x: 8, y: 8 } };
 */
export interface TerrainLayerOptions extends AssetOptions {
  /** The asset of a picture. */
  texture: PackageAsset;
  /** The metres along x and z that one copy covers. The terrain's width and length stretch it over the whole. */
  tileSize: { x: number; y: number };
}

const MAIN_OBJECT = 8574412962073106934n;

/**
 * A `.terrainlayer` file, which puts a texture on a terrain.
 *
 * @example
 * const layer = createTerrainLayer("Assets/Grass.terrainlayer", { texture, tileSize: { x: 8, y: 8 } });
 */
export function createTerrainLayer(path: string, options: TerrainLayerOptions): PackageAsset {
  return authorAsset(path, { extension: ".terrainlayer", options: ["texture", "tileSize"] }, options, (name) => {
    const { texture, tileSize } = options;
    const { x, y } = checkOptions("tileSize", tileSize, ["x", "y"]);
    const all = (value: number): object => ({ x: value, y: value, z: value, w: value });
    return oneObjectFile("TerrainLayer", MAIN_OBJECT, {
      ...OBJECT_FIELDS,
      m_Name: name,
      m_DiffuseTexture: referenceTo("texture", texture, "Texture2D"),
      m_NormalMapTexture: NONE,
      m_MaskMapTexture: NONE,
      m_TileSize: { x: checkPositive("tileSize.x", x), y: checkPositive("tileSize.y", y) },
      m_TileOffset: { x: 0, y: 0 },
      m_Specular: { r: 0, g: 0, b: 0, a: 0 },
      m_Metallic: 0,
      m_Smoothness: 0,
      m_NormalScale: 1,
      m_DiffuseRemapMin: all(0),
      m_DiffuseRemapMax: all(1),
      m_MaskMapRemapMin: all(0),
      m_MaskMapRemapMax: all(1),
    });
  });
}
