// Decides which entries of which catalogs describe the bundles that a save changes.

import type { Catalog, CatalogEntry } from "@unity-asset-kit/addressables";
import { appendTo, baseName, folderOf, UnityError } from "@unity-asset-kit/core";
import { WHERE_TO_LOOK } from "../files/file-finder";
import type { LoadedNode } from "../files/file-node";
import type { Parts } from "../parts";
import { cachedCatalogNotice } from "./cached-catalog";
import { type FoundCatalog, findCatalogs } from "./find-catalogs";
import type { SaveNotice } from "./options";

export interface CatalogUpdate extends FoundCatalog {
  content: Catalog;
  bundles: Map<CatalogEntry, LoadedNode>;
}

const CONSEQUENCE = "The game may refuse a bundle whose CRC is not the one in its catalog";

export function planCatalogs(parts: Parts, bundles: readonly LoadedNode[], notices: SaveNotice[]): CatalogUpdate[] {
  if (bundles.length === 0) return [];
  const refuse = ({ location }: LoadedNode, reason: string): void => {
    notices.push({
      code: "CATALOG_NOT_UPDATED",
      message: `${location} was not updated: ${reason}. ${CONSEQUENCE}`,
    });
  };
  const updates: (CatalogUpdate & { byName: Map<string, CatalogEntry[]> })[] = [];
  for (const { content, ...found } of findCatalogs(parts, bundles)) {
    if (!(content instanceof UnityError))
      updates.push({ ...found, content, bundles: new Map(), byName: index(content) });
    else if (bundles.some((bundle) => bundle !== found.node && isAbove(found.node, bundle)))
      refuse(found.node, content.message);
  }

  for (const bundle of bundles) {
    const listings = updates.flatMap((update) => entriesOf(bundle, update.byName).map((entry) => ({ update, entry })));
    // The builds for other platforms, and copies of the game, have bundles of the same names.
    const above = listings.filter(({ update }) => isAbove(update.node, bundle));
    const depth = Math.max(...above.map(({ update }) => folderOf(update.node.location).length));
    const nearest = above.filter(({ update }) => folderOf(update.node.location).length === depth);
    const isRemote = ({ id }: CatalogEntry): boolean => id.includes("://");
    const others = listings.filter(
      (listing) =>
        !nearest.includes(listing) &&
        (nearest.length === 0 || isRemote(listing.entry) || isOfSameGame(listing.update.node, bundle)),
    );
    const crc = others.length > 0 ? bundle.crc() : undefined;
    const fits = (entry: CatalogEntry): boolean => (entry.crc === 0 ? entry.size === bundle.size : entry.crc === crc);
    // A second catalog of the same build may have missed an earlier edit, and then has neither the CRC nor the size.
    const isTwin = ({ id, hash }: CatalogEntry): boolean =>
      /[^0]/.test(hash) && nearest.some(({ entry }) => entry.id === id && entry.hash === hash);
    const same = others.filter(
      ({ update, entry }) => fits(entry) || (isOfSameGame(update.node, bundle) && isTwin(entry)),
    );
    for (const { update, entry } of [...nearest, ...same]) update.bundles.set(entry, bundle);
    for (const listing of others.filter((other) => !same.includes(other))) {
      const { node } = listing.update;
      if (listing.update.bundles.size > 0 && [...listing.update.bundles.values()].includes(bundle)) continue;
      if (nearest.length + same.length > 0 && !isOfSameGame(node, bundle)) continue;
      refuse(
        node,
        `its entry for ${bundle.name} has another CRC or size, so the catalog is from another build or missed an earlier edit`,
      );
    }
    const own = updates.find(({ node }) => addressablesFolder(node) && isAbove(node, bundle));
    const isStandalone = !bundle.parent?.isBundle && !updates.some(({ node }) => node === bundle);
    if (own && isStandalone && listings.length === 0) refuse(own.node, `it lists no bundle named ${bundle.name}`);
  }

  const needed = updates.filter((update) => update.bundles.size > 0);
  for (const { node, isWritable } of needed) {
    if (!isWritable) refuse(node, `it is not among the inputs. ${WHERE_TO_LOOK}`);
    const cached = cachedCatalogNotice(parts, node);
    if (cached && !notices.some(({ message }) => message === cached.message)) notices.push(cached);
  }
  return needed.filter(({ isWritable }) => isWritable);
}

function isAbove(catalog: LoadedNode, bundle: LoadedNode): boolean {
  return bundle.location.startsWith(folderOf(catalog.location));
}

function addressablesFolder({ location }: LoadedNode): string | undefined {
  return /^(.*\/)?aa\//.exec(location)?.[0];
}

/** A game may have its catalog twice in its `aa` folder, and once more in its cache. */
function isOfSameGame(catalog: LoadedNode, bundle: LoadedNode): boolean {
  if (isAbove(catalog, bundle) || catalog.location.includes("com.unity.addressables/")) return true;
  const folder = addressablesFolder(catalog);
  return folder !== undefined && folder === addressablesFolder(bundle);
}

const segmentsOf = (path: string): string[] => path.toLowerCase().split(/[\\/]/).reverse();

function index({ entries }: Catalog): Map<string, CatalogEntry[]> {
  const byName = new Map<string, CatalogEntry[]>();
  for (const entry of entries) {
    for (const name of [baseName(entry.id.split("?")[0]).toLowerCase(), entry.hash]) appendTo(byName, name, entry);
  }
  return byName;
}

/** Of the entries with the bundle's name, those that share the most folders with it. */
function entriesOf(bundle: LoadedNode, byName: ReadonlyMap<string, CatalogEntry[]>): CatalogEntry[] {
  const own = segmentsOf(bundle.location);
  // The game caches a download as `<name>/<hash>/__data`.
  const entries = byName.get(own[0] === "__data" ? own[1] : own[0]) ?? [];
  const shared = entries.map(({ id }) => {
    const first = segmentsOf(id.split("?")[0]).findIndex((segment, at) => segment !== own[at]);
    return first < 0 ? own.length : first;
  });
  const most = shared.reduce((a, b) => Math.max(a, b), 0);
  return entries.filter((_, at) => shared[at] === most);
}
