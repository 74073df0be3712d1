import { baseName, UnityError } from "@unity-asset-kit/core";
import { loadAllLayouts } from "@unity-asset-kit/layouts";
import { claimsToBeAsset, claimsToBeUnity, isAssemblyName, isIl2cppBinaryName, isMetadataName } from "./file-names";
import { CATALOG_NAME, startsLikeCatalog } from "./files/catalog-file";
import type { LoadedNode } from "./files/file-node";
import type { OpenedFile } from "./files/file-opener";
import { foreignFileError } from "./files/foreign-file";
import { unreadData } from "./files/unread-data";
import { fileFromData, type Input, isPath, isWebUrl } from "./input/input";
import type { InputFile } from "./input/input-file";
import { joinInputParts } from "./input/input-file";
import type { LoadOptions } from "./options";
import type { Parts } from "./parts";
import { isMetaName } from "./project-paths";

/** How long loading may hold the thread, in milliseconds, before timers and an abort get their turn. */
const TIME_SLICE = 50;

interface Found {
  files: InputFile[];
  /** The files that the user named, as opposed to those found in a folder. */
  named: Set<InputFile>;
  folders: string[];
  /** The real paths of `folders`. */
  tops: string[];
}

/**
 * Adds all of the inputs to the environment, or none on an error. A URL's name is its path from the folder of `base`.
 */
export async function loadInputs(parts: Parts, inputs: readonly Input[], base?: URL): Promise<LoadedNode[]> {
  const found = await findFiles(parts, inputs, base);
  let nodes: LoadedNode[] = [];
  await parts.projects.whileLoading(found.files, found.tops, async () => {
    nodes = await loadFiles(parts, found);
    return nodes;
  });
  return nodes;
}

async function loadFiles(parts: Parts, { files, named, folders }: Found): Promise<LoadedNode[]> {
  const { context } = parts;
  const { options } = context;
  const alone = files.length === 1 && folders.length === 0;
  const nodes: LoadedNode[] = [];
  const errors: UnityError[] = [];
  const unread: UnityError[] = [];
  const catalogs: LoadedNode[] = [];
  let sliceStart = Date.now();
  options.signal?.throwIfAborted();
  for (const file of files) {
    const look = (): Promise<Inspection> => inspect(parts, file, named.has(file));
    const { opened, problems, unreadParts, mayBeCatalogs } = await (file.remote?.retrying(look, options.signal) ??
      look());
    if (problems.length > 0 && (options.strict || (alone && !isPartlyUsable(options, opened)))) throw problems[0];
    for (const problem of problems) errors.push(problem);
    for (const error of unreadParts) {
      if (options.strict) throw error;
      unread.push(error);
    }
    if (file.remote) await (await import("./remote/prefetch")).prefetchOnLoad(opened.node, options);
    catalogs.push(...mayBeCatalogs);
    nodes.push(opened.node);
    options.onProgress?.({ done: nodes.length, total: files.length, path: opened.node.path });
    if (Date.now() - sliceStart > TIME_SLICE) {
      await new Promise((resume) => setTimeout(resume));
      sliceStart = Date.now();
    }
    options.signal?.throwIfAborted();
  }

  context.checkOpen();
  const hasProject = parts.projects.areNeededBy(nodes);
  const holdsObjects = nodes.some((node) => node.kind !== "data" && node.holdsUnityData);
  if (!holdsObjects && !catalogs.some(startsLikeCatalog)) {
    // Inputs without objects are accepted if files are loaded already, since they may be those files' resources.
    const serves = parts.files.listed.length > 0 && errors.length === 0;
    if (folders.length === 0 && nodes.length > 0 && !serves) throw errors[0] ?? foreignFileError(nodes[0]);
    if (folders.length > 0 && errors.length === 0 && !serves && !hasProject) {
      errors.push(new UnityError("NOT_UNITY", `${folders.join(", ")}: no Unity file was found`));
    }
  }
  if (hasProject) await parts.loadYaml();
  await parts.layouts.prepare(nodes, named);
  const addCatalogs = catalogs.length > 0 ? await parts.addresses.prepare(catalogs) : undefined;
  // An address opens its bundles synchronously, and they may lack type trees.
  if (addCatalogs && folders.length === 0) await loadAllLayouts();
  context.checkOpen();
  addCatalogs?.();
  for (const error of [...errors, ...unread]) context.warnings.add(error);
  parts.files.list(nodes);
  return nodes;
}

interface Inspection {
  opened: OpenedFile;
  problems: UnityError[];
  unreadParts: UnityError[];
  mayBeCatalogs: LoadedNode[];
}

/**
 * Opens a file without changing the environment, so that it can be retried until a remote file's bytes have arrived.
 */
async function inspect(parts: Parts, file: InputFile, wasNamed: boolean): Promise<Inspection> {
  const known = parts.files.nodeAt(file.diskPath);
  const opened = known?.holdsUnityData ? { node: known, faults: [] } : await parts.opener.open(file);
  const { node, faults } = opened;
  if ((wasNamed || CATALOG_NAME.test(node.name)) && faults.length === 0 && startsLikeCatalog(node)) {
    return { opened, problems: [], unreadParts: [], mayBeCatalogs: [node] };
  }
  const problems = problemsOf(parts, opened, wasNamed);
  if (parts.projects.inProject(node)) return { opened, problems, unreadParts: [], mayBeCatalogs: [] };
  const mayBeCatalogs = [...node.descend()].filter(
    (inner) => CATALOG_NAME.test(baseName(inner.name)) && (inner.isBundle || inner.kind === "data"),
  );
  return { opened, problems, unreadParts: unreadData(parts.opener, opened), mayBeCatalogs };
}

async function findFiles(parts: Parts, inputs: readonly Input[], base: URL | undefined): Promise<Found> {
  const found: Found = { files: [], named: new Set(), folders: [], tops: [] };
  const handedOver: InputFile[] = [];
  const diskPaths = new Set<string | undefined>();
  for (const input of inputs) {
    if (isWebUrl(input)) {
      const file = await (await import("./remote/remote-file")).openUrl(input as URL, parts.context, base);
      found.files.push(file);
      found.named.add(file);
      continue;
    }
    if (!isPath(input)) {
      const file = await fileFromData(input);
      handedOver.push(file);
      found.files.push(file);
      continue;
    }
    const { isFolder, top, files } = parts.disk.entry(input, { knowsProjects: true });
    if (top) found.tops.push(top);
    if (isFolder) found.folders.push(String(input));
    else found.named.add(files[0]);
    for (const file of files) {
      if (file.diskPath === undefined || !diskPaths.has(file.diskPath)) found.files.push(file);
      diskPaths.add(file.diskPath);
    }
  }
  if (handedOver.length > 0) found.files = joinInputParts(found.files);
  if (inputs.length === 1 && handedOver.length === 1) found.named.add(found.files[0]);
  return found;
}

function problemsOf(parts: Parts, { node, faults }: OpenedFile, wasNamed: boolean): UnityError[] {
  if (faults.length > 0) return faults.map(({ error }) => error);
  if (isAssemblyName(node.name) || isIl2cppBinaryName(node.name) || isMetadataName(node.name)) return [];
  if (node.holdsUnityData || node.isPassedOver) return [];
  const assetPath = parts.projects.inProject(node)?.path;
  const claims = assetPath === undefined ? claimsToBeUnity(node.name) : claimsToBeAsset(assetPath);
  // A named .meta file is accepted beside its asset. If it is the only input, `loadFiles` refuses it.
  return (wasNamed && !isMetaName(node.name)) || claims ? [foreignFileError(node)] : [];
}

/**
 * A zip, a package or a file of several bundles is treated like a folder: one broken member does not stop the others.
 */
function isPartlyUsable(options: LoadOptions, { node, faults }: OpenedFile): boolean {
  if (options.keepsBrokenMembers && node.members.length > 0 && node.holdsUnityData) return true;
  const inFolder = ({ parent, followsAt }: LoadedNode): boolean =>
    !!parent &&
    (followsAt !== undefined || parent.kind === "zip" || parent.kind === "unitypackage" || inFolder(parent));
  return faults.every((fault) => inFolder(fault.node)) && [...node.descend()].some(({ file }) => file);
}
