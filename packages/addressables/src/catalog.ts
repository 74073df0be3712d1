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
  /** The catalog's file with these entries changed. */
  withValues(values: ReadonlyMap<CatalogEntry, { crc: number; size: number }>): Uint8Array;
}

export const OPTIONS_CLASS = "AssetBundleRequestOptions";
