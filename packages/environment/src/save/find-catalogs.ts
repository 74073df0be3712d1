import type { Catalog } from "@unity-asset-kit/addressables";
import { isBinaryCatalog, readBinaryCatalog, readJsonCatalog } from "@unity-asset-kit/addressables";
import { asText, baseName, encodeUtf8, orFault, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { CATALOG_NAME } from "../files/catalog-file";
import type { LoadedNode } from "../files/file-node";
import { isLfsPointer } from "../files/foreign-file";
import type { Parts } from "../parts";

/**
 * How many folders are searched above a bundle. It is usually in `aa/<platform>/`, or deeper if its address has
 * folders.
 */
const USUAL_DEPTH = 2;

export interface FoundCatalog {
  node: LoadedNode;
  /** The TextAsset that holds the catalog, if the file is a `catalog.bundle`. */
  holder?: UnityObject;
  /** Whether the catalog is among the inputs or under `root`. Other catalogs are only read. */
  isWritable: boolean;
  content: Catalog | UnityError;
}

/** The catalogs among the inputs, under `root`, and in the folders of `bundles` and above them. */
export function findCatalogs({ files, disk, finder, opener }: Parts, bundles: readonly LoadedNode[]): FoundCatalog[] {
  const writable = new Map<LoadedNode, boolean>();
  for (const root of files.roots) {
    const isCurrent = root.input.diskPath === undefined || files.nodeAt(root.input.diskPath) === root;
    if (!files.isGiven(root) || !isCurrent) continue;
    for (const node of root.descend()) if (CATALOG_NAME.test(node.name) && !node.isWrapper) writable.set(node, true);
  }
  for (const file of disk.underRoot()) {
    if (CATALOG_NAME.test(baseName(file.name))) writable.set(finder.open(file), true);
  }
  const seen = new Set([...writable.keys()].map(({ input }) => input.diskPath));
  for (const folder of new Set(bundles.flatMap(foldersAbove))) {
    for (const file of disk.named(folder, CATALOG_NAME)) {
      if (!seen.has(file.diskPath)) writable.set(opener.openNow(file).node, false);
    }
  }
  return [...writable].flatMap(([node, isWritable]) => {
    const found = orFault(() => readCatalog(node));
    if (found instanceof UnityError) return { node, isWritable, content: found };
    return found ? { node, isWritable, ...found } : [];
  });
}

function foldersAbove({ input }: LoadedNode): string[] {
  const names = input.diskPath?.split(/[\\/]/).slice(0, -1) ?? [];
  const addressables = names.lastIndexOf("aa");
  const top = Math.max(0, Math.min(names.length - USUAL_DEPTH, addressables < 0 ? names.length : addressables));
  const separator = input.diskPath?.startsWith("/") ? "/" : "\\";
  return names.slice(top).map((_, index) => names.slice(0, top + index + 1).join(separator) + separator);
}

function readCatalog(node: LoadedNode): Pick<FoundCatalog, "holder" | "content"> | undefined {
  if (!node.isBundle) {
    const content = parse(node.open().read(0, node.size));
    if (isLfsPointer(node)) throw new UnityError("NOT_UNITY", "the catalog is a Git LFS pointer. Run `git lfs pull`");
    if (content) return { content };
    // Outside the Addressables folder, a JSON file of such a name is probably unrelated, so it gets no notice.
    if (/\.json$/i.test(node.name) && node.size > 0 && !node.location.includes("/aa/")) return undefined;
    throw new UnityError("UNSUPPORTED", "the file is not a catalog of a known format, and may be damaged or encrypted");
  }
  for (const holder of node.members.flatMap(({ file }) => file?.objects ?? [])) {
    const content = holder.type === "TextAsset" ? parse(encodeUtf8(asText(holder.read().m_Script))) : undefined;
    if (content) return { holder, content };
  }
  if (!node.location.includes("/aa/") || !/^catalog\.bundle$/i.test(node.name)) return undefined;
  throw new UnityError("UNSUPPORTED", "none of the bundle's TextAssets is a catalog of a known format");
}

function parse(bytes: Uint8Array): Catalog | undefined {
  const catalog = isBinaryCatalog(bytes) ? readBinaryCatalog(bytes) : readJsonCatalog(bytes);
  if (catalog?.entries.length !== 0) return catalog;
  throw new UnityError(
    "UNSUPPORTED",
    "no bundle was found in the catalog. The game may describe its bundles in its own way",
  );
}
