import type { UnityObject } from "@unity-asset-kit/core";

/**
 * One asset or scene of an Addressables catalog. An address with several types, such as a texture and its sprite, has
 * an entry for each.
 *
 * @example
 * for (const { address, bundles } of env.addresses) console.log(address, bundles.length);
 */
export interface AddressEntry {
  readonly address: string;
  /** The C# class with its namespace, such as `UnityEngine.Texture2D`. */
  readonly type: string;
  readonly labels: readonly string[];
  /** The file names of the bundles that the game loads for it. An asset of a `Resources` folder has none. */
  readonly bundles: readonly string[];
  /** The GUID that an `AssetReference` holds, if the catalog has it. */
  readonly guid: string | undefined;
}

/**
 * Which addresses are wanted. Both fields take `*` and `?`, in any letter case.
 *
 * @example
 * const icons = env.addresses.find({ label: "icons" });
 */
export interface AddressQuery {
  address?: string | readonly string[];
  label?: string | readonly string[];
}

/**
 * The addresses of the loaded Addressables catalogs.
 *
 * @example
 * const env = await Environment.load("Game_Data/StreamingAssets/aa/catalog.json");
 * const hero = await env.addresses.get("Characters/Hero");
 */
export interface Addresses extends Iterable<AddressEntry> {
  /**
   * Opens the bundles of an address or GUID and gives its asset, or the first object of the class `type`.
   * `address[name]` gives a sub-asset. The result is a promise only if the catalog was loaded from a server.
   */
  get(address: string, type?: string): UnityObject | undefined | Promise<UnityObject | undefined>;
  /** The matching entries. No bundle is opened. */
  find(query?: AddressQuery): AddressEntry[];
  /** The entries whose main asset is this object. No bundle is opened, and without a catalog there are none. */
  of(object: UnityObject): AddressEntry[];
  /** Opens the bundles of the matching addresses, so that their objects are in `env.objects`. */
  open(query?: AddressQuery): Promise<void>;
}
