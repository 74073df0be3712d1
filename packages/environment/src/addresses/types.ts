import type { UnityObject } from "@unity-asset-kit/core";

/**
 * One asset or scene of an Addressables catalog. An address with several types, such as a texture and its sprite, has
 * an entry for each.
 *
 * @example
 * for (const { address, bundles } of env.addresses) console.log(address, bundles.length);
 */
export interface AddressEntry {
  /** The name that the game loads the asset by. */
  readonly address: string;
  /** The C# class with its namespace, such as `UnityEngine.Texture2D`. */
  readonly type: string;
  /**
   * The asset's labels. A catalog does not mark them, so these are all its text keys except the address and the GUID.
   */
  readonly labels: readonly string[];
  /**
   * The file names of the bundles that the game loads for the asset, with its own bundle first. An asset in a
   * `Resources` folder has none.
   */
  readonly bundles: readonly string[];
  /** The GUID that an `AssetReference` holds, if the catalog has it. */
  readonly guid: string | undefined;
}

/**
 * Selects entries of an Addressables catalog. An entry must match both fields, and any one value of a list. Both ignore
 * letter case and take the wildcards `*` and `?`. An empty query selects every entry.
 *
 * @example
 * const icons = env.addresses.find({ label: "icons" });
 */
export interface AddressQuery {
  /** The entry's {@link AddressEntry.address}, such as `Characters/*`. */
  address?: string | readonly string[];
  /** One of the entry's {@link AddressEntry.labels}. */
  label?: string | readonly string[];
}

/**
 * The addresses of the loaded Addressables catalogs, as {@link Environment.addresses} gives them. Load a catalog by
 * itself, by URL, or with its folder or game. Bundles are opened only when one of their addresses is asked for. If
 * several catalogs have an address, the one that was loaded first is used.
 *
 * Iterate over it to get every {@link AddressEntry}. To get the objects of many addresses, use {@link Query.address} or
 * {@link Query.label}.
 *
 * @example
 * const env = await Environment.load("Game_Data/StreamingAssets/aa/catalog.json");
 * const hero = await env.addresses.get("Characters/Hero");
 */
export interface Addresses extends Iterable<AddressEntry> {
  /**
   * Opens the bundles of an address and returns its main asset, or `undefined` if there is no such address. For a scene
   * it returns the first GameObject.
   *
   * The result is a promise once any catalog has been loaded by URL. Writing `await` works in both cases.
   *
   * @param address An exact address or GUID. `Icons/Sheet[coin]` means the sub-asset named `coin`.
   * @param type A class such as `Sprite`, to get the first object of that class instead of the main asset.
   * @throws {@link UnityError} `NOT_FOUND` if no catalog is loaded, if the asset's own bundle is missing, or if that
   * bundle lacks the asset. A missing dependency is only a warning.
   */
  get(address: string, type?: string): UnityObject | undefined | Promise<UnityObject | undefined>;
  /**
   * The entries that match a query, or all entries. No bundle is opened.
   *
   * @throws {@link UnityError} `INVALID_ARGUMENT` if the query has an unknown field.
   */
  find(query?: AddressQuery): AddressEntry[];
  /** The entries whose main asset is this object. No bundle is opened, and without a catalog there are none. */
  of(object: UnityObject): AddressEntry[];
  /**
   * Opens the bundles of the matching addresses, or of all addresses, and adds their objects to
   * {@link Environment.objects}. With a remote catalog, await this before {@link Environment.find}. A missing bundle is
   * a warning.
   *
   * @throws {@link UnityError} `NOT_FOUND` if no catalog is loaded.
   */
  open(query?: AddressQuery): Promise<void>;
}
