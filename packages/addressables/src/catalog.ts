/** What a catalog says of one bundle. A CRC of 0 turns the game's check off. */
export interface CatalogEntry {
  /** The path or URL that the game loads it from. */
  readonly id: string;
  /** Names the folder in which the game caches a downloaded bundle. */
  readonly hash: string;
  readonly crc: number;
  readonly size: number;
}

export interface Catalog {
  readonly entries: readonly CatalogEntry[];
  /** Returns the bytes of the catalog with a new CRC and size for these entries. */
  withValues(values: ReadonlyMap<CatalogEntry, { crc: number; size: number }>): Uint8Array;
}

export const OPTIONS_CLASS = "AssetBundleRequestOptions";

/** Something that the game can load: an asset, a scene or a bundle. */
export interface CatalogLocation {
  /** The address of an asset, or the name of a bundle. */
  readonly primaryKey: string;
  /** A bundle's path or URL, or an asset's path in its bundle. */
  readonly id: string;
  /** The class that loads it. */
  readonly provider: string;
  /** The C# class, with its namespace. */
  readonly type: string;
  readonly isBundle: boolean;
  /** Every string key that leads to this location: its address, its GUID and its labels. */
  readonly keys: Set<string>;
  /** Locations with the same dependencies share the list. */
  dependencies: readonly CatalogLocation[];
}

export const BUNDLE_TYPE = "IAssetBundleResource";
