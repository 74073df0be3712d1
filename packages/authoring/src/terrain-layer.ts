import type { AssetOptions, PackageAsset } from "@unity-asset-kit/unitypackage";
import { authorAsset, oneObjectFile } from "./author-asset";
import { checkOptions, checkPositive } from "./checks";
import { NONE, OBJECT_FIELDS } from "./editor-fields";
import { referenceTo } from "./references";

/**
 * The options of {@link createTerrainLayer}.
 *
 * @example
 * // One picture, stretched over a terrain of 500 by 300 metres.
 * const map = createAsset("Assets/Map.png", await readFile("Map.png"));
 * createTerrainLayer("Assets/Map.terrainlayer", { texture: map, tileSize: { x: 500, y: 300 } });
 */
export interface TerrainLayerOptions extends AssetOptions {
  /** The asset of the picture to paint with, such as a PNG from {@link createAsset} or {@link UnityPackage.addFile}. */
  texture: PackageAsset;
  /** The area that one copy of the texture covers. Give the terrain's width and length to stretch it over all of it. */
  tileSize: {
    /** The size along the terrain's x axis, in metres. */
    x: number;
    /** The size along the terrain's z axis, in metres. */
    y: number;
  };
}

const MAIN_OBJECT = 8574412962073106934n;

/**
 * Makes a `.terrainlayer` file, which puts a texture on a terrain. Give it as {@link TerrainDataOptions.layer}.
 *
 * @throws `INVALID_ARGUMENT` if the path does not end in `.terrainlayer`, `texture` is not a picture, or an option is
 * wrong or unknown.
 *
 * @example
 * const grass = createAsset("Assets/Grass.png", await readFile("Grass.png"));
 * const layer = createTerrainLayer("Assets/Grass.terrainlayer", { texture: grass, tileSize: { x: 8, y: 8 } });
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
