// The loaded catalogs: their addresses, and the way from an address through its bundles to its objects.

import {
  type CatalogLocation,
  isBinaryCatalog,
  readBinaryLocations,
  readJsonLocations,
} from "@unity-asset-kit/addressables";
import {
  anyGlob,
  appendTo,
  asText,
  encodeUtf8,
  locateError,
  orFault,
  UnityError,
  type UnityObject,
} from "@unity-asset-kit/core";
import type { Disk } from "#disk";
import { type ContainerEntry, containerEntries } from "../container/container-entries";
import { type ContainerIndex, mainAssetFirst } from "../container/container-index";
import type { Context } from "../context";
import { normalPath } from "../file-names";
import { type FileFinder, WHERE_TO_LOOK } from "../files/file-finder";
import { LoadedNode } from "../files/file-node";
import { foreignFileError } from "../files/foreign-file";
import type { OpenFiles } from "../files/open-files";
import { isOfType } from "../query/query";
import { bundleName, bundleUrls, findLocalBundle, isWebAddress } from "./bundle-places";
import type { AddressEntry, AddressQuery } from "./types";

export interface CatalogHost {
  context: Context;
  disk: Disk;
  files: OpenFiles;
  finder: FileFinder;
  container: ContainerIndex;
  /** Loads a file from a server, as `env.add` does. It is named by its path from the folder of `catalog`. */
  addUrl(url: URL, catalog: URL): Promise<LoadedNode>;
}

interface Asset {
  entry: AddressEntry;
  catalog: LoadedNode;
  location: CatalogLocation;
  bundles: readonly Bundle[];
}

interface Bundle {
  catalog: LoadedNode;
  id: string;
  node?: LoadedNode;
  /** Why the server did not give it. */
  failure?: UnityError;
  loading?: Promise<void>;
}

const GUID = /^[0-9a-f]{32}$/;
const PARALLEL_DOWNLOADS = 6;

/** A cache of each bundle's container entries by path. Any edit drops it. */
class BundlePaths extends Map<LoadedNode, Map<string, ContainerEntry[]>> {}

export class Catalogs {
  readonly #host: CatalogHost;
  readonly #nodes = new Set<LoadedNode>();
  /** Catalogs are read when first asked for, because most programs that load a game never ask. */
  readonly #unread: LoadedNode[] = [];
  readonly #assets: Asset[] = [];
  readonly #byKey = new Map<string, Asset[]>();
  readonly #seen = new Set<string>();
  readonly #openBundles: () => Map<string, LoadedNode[]>;
  #readCount = 0;
  #fault: UnityError | undefined;

  constructor(host: CatalogHost) {
    this.#host = host;
    this.#openBundles = host.context.derived.untilLoad(() => {
      const byName = new Map<string, LoadedNode[]>();
      for (const root of host.files.roots) {
        for (const node of root.descend()) if (node.isBundle) appendTo(byName, node.name.toLowerCase(), node);
      }
      return byName;
    });
  }

  add(nodes: readonly LoadedNode[]): void {
    // A game's own catalog lies above the dated copies of it, and comes first.
    for (const node of [...nodes].sort((a, b) => a.location.split("/").length - b.location.split("/").length)) {
      if (!this.#nodes.has(node)) this.#unread.push(node);
      this.#nodes.add(node);
    }
  }

  hasAny(): boolean {
    this.#read();
    return this.#readCount > 0;
  }

  find({ address, label }: AddressQuery): Asset[] {
    this.#read();
    const [isAddress, isLabel] = [anyGlob(address), anyGlob(label)];
    return this.#assets.filter(
      ({ entry }) => isAddress(entry.address) && (label === undefined || entry.labels.some(isLabel)),
    );
  }

  get(key: string, type: string | undefined): UnityObject | undefined | Promise<UnityObject | undefined> {
    const [, main = key, part] = (!this.#byKey.has(key) && /^(.*?)\[(.*)\]$/s.exec(key)) || [];
    const assets = this.#byKey.get(main) ?? [];
    const choose = (): UnityObject | undefined => {
      for (const asset of assets) {
        this.#openLocal([asset]);
        const objects = this.#objectsOf(asset);
        // A sprite often has the name of its texture, and the brackets mean the sprite.
        const named = part === undefined ? objects : [...objects.slice(1), objects[0]].filter((o) => o.name === part);
        const found = named.find((object) => type === undefined || isOfType(object, type));
        if (found) return found;
      }
      return undefined;
    };
    const isRemote = [...this.#nodes].some(({ input }) => input.remote);
    return isRemote ? this.#download(assets).then(choose) : choose();
  }

  async open(query: AddressQuery): Promise<void> {
    const assets = this.find(query);
    await this.#download(assets);
    this.#openLocal(assets);
    for (const bundle of bundlesOf(assets)) if (!bundle.node) this.#host.context.tolerate(missing(bundle));
  }

  objects(query: AddressQuery): Set<UnityObject> {
    const assets = this.find(query);
    this.#openLocal(assets);
    const waiting = bundlesOf(assets).find(({ catalog, node, failure }) => catalog.input.remote && !node && !failure);
    if (waiting) {
      const advice = "First await env.addresses.open({ address, label }) with the same filters";
      throw new UnityError("IO", `${bundleName(waiting.id)} is on the server and is not open yet. ${advice}`);
    }
    const objects = new Set<UnityObject>();
    for (const asset of assets) {
      const found = orFault(() => this.#objectsOf(asset));
      if (found instanceof UnityError) this.#host.context.tolerate(found);
      else for (const object of found) objects.add(object);
    }
    return objects;
  }

  of(object: UnityObject): AddressEntry[] {
    this.#read();
    const steps = new Set(object.file.path.toLowerCase().split("/"));
    const isOwner = (asset: Asset): boolean => {
      const [own] = asset.bundles;
      if (own && !steps.has(asset.entry.bundles[0].toLowerCase())) return false;
      const node = own && (own.node ?? findLocalBundle(own.catalog, own.id, this.#openBundles(), this.#host.disk));
      if (own && !(node instanceof LoadedNode)) return false;
      const bundles = node instanceof LoadedNode ? [{ ...own, node }] : [];
      const found = orFault(() => this.#objectsOf({ ...asset, bundles }));
      return !(found instanceof UnityError) && found[0] === object;
    };
    return this.#assets.filter(isOwner).map(({ entry }) => entry);
  }

  #read(): void {
    while (this.#unread.length > 0) {
      const node = this.#unread.shift() as LoadedNode;
      const fault = orFault(() => this.#index(node));
      if (!fault) continue;
      const located = locateError(fault, `the catalog ${node.path}`) as UnityError;
      this.#fault ??= located;
      if (this.#nodes.size > 1) this.#host.context.tolerate(located);
    }
    if (this.#fault && (this.#readCount === 0 || this.#host.context.options.strict)) throw this.#fault;
  }

  #index(catalog: LoadedNode): undefined {
    const locations = locationsOf(catalog);
    if (!locations) return;
    this.#readCount++;
    const bundles = new Map<string, Bundle>();
    const bundleAt = (id: string): Bundle => bundles.get(id) ?? (bundles.set(id, { catalog, id }).get(id) as Bundle);
    const needs = new Map<readonly CatalogLocation[], { bundles: Bundle[]; names: string[] }>();
    for (const location of locations) {
      if (location.isBundle) continue;
      const { primaryKey: address, type, id, dependencies } = location;
      let need = needs.get(dependencies);
      if (!need) {
        const ids = bundleIds(dependencies);
        need = { bundles: ids.map(bundleAt), names: ids.map(bundleName) };
        needs.set(dependencies, need);
      }
      const keys = [...location.keys].filter((key) => key !== address);
      const guid = [...keys, address].find((key) => GUID.test(key));
      const labels = keys.filter((key) => key !== guid);
      // A game often holds the same catalog twice.
      const identity = JSON.stringify([address, type, id, need.names[0], need.names.length, labels]);
      if (this.#seen.has(identity)) continue;
      this.#seen.add(identity);
      const entry = { address, type, labels, bundles: need.names, guid };
      const asset = { entry, catalog, location, bundles: need.bundles };
      this.#assets.push(asset);
      for (const key of new Set([address, guid ?? address])) appendTo(this.#byKey, key, asset);
    }
  }

  #openLocal(assets: readonly Asset[]): void {
    const { disk, files, finder } = this.#host;
    const opened: LoadedNode[] = [];
    for (const bundle of bundlesOf(assets)) {
      if (bundle.node || bundle.catalog.input.remote) continue;
      const found = findLocalBundle(bundle.catalog, bundle.id, this.#openBundles(), disk);
      if (!found) continue;
      bundle.node = found instanceof LoadedNode ? found : finder.open({ ...found, name: nameBelow(bundle, found) });
      if (!bundle.node.parent && !files.isGiven(bundle.node)) opened.push(bundle.node);
    }
    if (opened.length > 0) files.list(opened);
  }

  async #download(assets: readonly Asset[]): Promise<void> {
    const due = bundlesOf(assets).filter(({ catalog, node }) => catalog.input.remote && !node);
    const queue = due.values();
    const work = async (): Promise<void> => {
      for (const bundle of queue) {
        bundle.loading ??= this.#load(bundle).finally(() => {
          bundle.loading = undefined;
        });
        await bundle.loading;
      }
    };
    await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, work));
  }

  async #load(bundle: Bundle): Promise<void> {
    const home = bundle.catalog.input.remote?.url as URL;
    const urls = bundleUrls(home, bundle.id);
    const isWanted = ({ input }: LoadedNode): boolean => urls.some(({ href }) => href === input.remote?.url.href);
    bundle.node ??= this.#host.files.inputs.find(isWanted);
    bundle.failure = undefined;
    for (const url of urls) {
      try {
        bundle.node ??= await this.#host.addUrl(url, home);
      } catch (error) {
        if (!(error instanceof UnityError) || error.code === "CLOSED") throw error;
        if (!bundle.failure || error.code !== "NOT_FOUND") bundle.failure = error;
      }
    }
    if (!bundle.node) bundle.failure ??= new UnityError("NOT_FOUND", "the catalog gives no path for it");
  }

  /** The main asset, then its sub-assets. For a scene, its GameObjects and then its other objects. */
  #objectsOf({ entry, location, bundles }: Asset): UnityObject[] {
    const { context, container } = this.#host;
    let objects: UnityObject[] = bundles.length === 0 ? container.getAll(location.id) : [];
    // The first bundle is the asset's own. Short ids repeat between bundles, so the others are no substitute for it.
    if (bundles.length > 0 && !bundles[0].node) throw locateError(missing(bundles[0]), entry.address);
    for (const bundle of bundles) {
      if (!bundle.node) context.tolerate(missing(bundle));
      else if (!bundle.node.holdsUnityData) throw locateError(foreignFileError(bundle.node), entry.address);
      else if (objects.length === 0) objects = this.#inBundle(bundle.node, location.id);
    }
    // The container does not say which asset of a path is the main one, but the catalog gives its class.
    const main = objects.find((object) => isOfType(object, entry.type.replace(/^UnityEngine\.(\w+\.)*/, "")));
    if (main) return [main, ...objects.filter((object) => object !== main)];
    if (objects.length > 0) return objects;
    const cause =
      bundles.length > 0
        ? `${bundleName(bundles[0].id)} has no asset "${location.id}". The catalog may be from another build`
        : "the asset is in no bundle but in the player's own files. For an asset of Resources, load the whole game. For a scene, load its level file";
    throw new UnityError("NOT_FOUND", `${entry.address}: ${cause}`);
  }

  #inBundle(bundle: LoadedNode, id: string): UnityObject[] {
    const { derived, warnings } = this.#host.context;
    const known = derived.get(BundlePaths);
    let paths = known.get(bundle);
    if (!paths) {
      paths = new Map();
      for (const { binary } of bundle.descend()) {
        for (const entry of binary ? containerEntries(binary, warnings) : []) {
          appendTo(paths, normalPath(entry.path), entry);
        }
      }
      known.set(bundle, paths);
    }
    const namesakes = paths.get(normalPath(id)) ?? [];
    // Shortened ids may differ in nothing but their letter case.
    const exact = namesakes.filter(({ path }) => path === id);
    const entries = exact.length > 0 ? exact : namesakes;
    const assets = mainAssetFirst(id, [...new Set(entries.flatMap(({ file, asset }) => file.resolve(asset) ?? []))]);
    const scene = entries
      .flatMap(({ sceneFiles }) => sceneFiles)
      .filter(({ name }) => !/\.sharedassets$/i.test(name))
      .flatMap(({ objects }) => objects);
    const isGameObject = ({ type }: UnityObject): boolean => type === "GameObject";
    return [...assets, ...scene.filter(isGameObject), ...scene.filter((object) => !isGameObject(object))];
  }
}

/** `undefined` for a file that only has the name of a catalog. */
function locationsOf(node: LoadedNode): CatalogLocation[] | undefined {
  const parse = (bytes: Uint8Array): CatalogLocation[] | undefined =>
    isBinaryCatalog(bytes) ? readBinaryLocations(bytes) : readJsonLocations(bytes);
  if (!node.isBundle) {
    const locations = parse(node.open().read(0, node.size));
    if (locations || !node.location.includes("/aa/")) return locations;
    throw new UnityError("UNSUPPORTED", "it has no known format, and may be damaged or encrypted");
  }
  for (const holder of node.members.flatMap(({ file }) => file?.objects ?? [])) {
    const locations = holder.type === "TextAsset" ? parse(encodeUtf8(asText(holder.read().m_Script))) : undefined;
    if (locations) return locations;
  }
  return undefined;
}

/** Dependencies may have dependencies of their own. */
function bundleIds(dependencies: readonly CatalogLocation[]): string[] {
  const lists = new Set([dependencies]);
  const ids = new Set<string>();
  for (const list of lists) {
    for (const location of list) {
      if (location.isBundle) ids.add(location.id);
      lists.add(location.dependencies);
    }
  }
  return [...ids];
}

function bundlesOf(assets: readonly Asset[]): Bundle[] {
  return [...new Set([...new Set(assets.map(({ bundles }) => bundles))].flat())];
}

/**
 * Names a bundle with its folders, so that its keys and saved path are the same as when the catalog's folder is loaded.
 */
function nameBelow({ catalog }: Bundle, { name, diskPath = "" }: { name: string; diskPath?: string }): string {
  const folder = catalog.location.slice(0, -catalog.name.length);
  const path = diskPath.replaceAll("\\", "/");
  return path.startsWith(folder) ? catalog.path.slice(0, -catalog.name.length) + path.slice(folder.length) : name;
}

function missing({ id, catalog, failure }: Bundle): UnityError {
  const origin = catalog.input.remote?.url.origin;
  const isElsewhere = isWebAddress(id) && !id.startsWith(`${origin}/`);
  const elsewhere = isElsewhere
    ? `. The game downloads it from ${id.replace(/\?.*/s, "")}, which you did not name`
    : "";
  const cause = failure ? `cannot be opened (${failure.message})` : "was not found";
  const advice = origin ? "" : `. ${WHERE_TO_LOOK}`;
  return new UnityError(failure?.code ?? "NOT_FOUND", `the bundle ${bundleName(id)} ${cause}${elsewhere}${advice}`);
}
