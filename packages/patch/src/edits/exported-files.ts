// Handles a folder that `export` wrote. Its manifests say which object each file is from, and whether it was edited.

import {
  appendTo,
  baseName,
  folderOf,
  foldName,
  safeName,
  splitExtension,
  toHex,
  UnityError,
  type UnityObject,
} from "@unity-asset-kit/core";
import { ASSET_CLASSES, type ImportKind } from "@unity-asset-kit/decode";
import type { Environment } from "@unity-asset-kit/environment";
import { type ManifestEntry, type ManifestFile, parseManifest } from "@unity-asset-kit/export";
import { decodeText } from "../formats";
import { IMPORTERS } from "../import/importers";
import { planDumps } from "./dumps";
import { type Content, checkTarget, type Plan } from "./edit";
import type { EditFile } from "./edit-files";
import { isLayered } from "./media-names";
import { refuseLfsPointer } from "./stray-files";

export interface Exported {
  entry: ManifestEntry;
  file: ManifestFile;
  /** The file's full path, after `foldName`. */
  location: string;
}

const stemOf = (location: string): string => location.replace(/\.[^./]*$/, "");

export class ExportIndex {
  private readonly folders = new Set<string>();
  /** Shards of different runs can list one path twice. */
  private readonly byLocation = new Map<string, Exported[]>();
  private readonly byStem = new Map<string, Exported[]>();
  private readonly present: Set<string>;

  constructor(files: readonly EditFile[]) {
    this.present = new Set(files.map(({ location }) => foldName(location)));
  }

  add(manifest: EditFile): void {
    const folder = folderOf(manifest.location);
    this.folders.add(folder);
    for (const entry of parseManifest(decodeText(refuseLfsPointer(manifest.read())))) {
      for (const file of entry.files) {
        const exported = { entry, file, location: foldName(folder + file.path) };
        appendTo(this.byLocation, exported.location, exported);
        appendTo(this.byStem, stemOf(exported.location), exported);
      }
    }
  }

  covers({ location }: EditFile): boolean {
    return [...this.folders].some((folder) => location.startsWith(folder));
  }

  /**
   * The manifest entries for a file, or for an exported file of the same name but another extension that it replaces.
   */
  originsOf(file: EditFile): Exported[] {
    const location = foldName(file.location);
    const same = this.byLocation.get(location);
    if (same) return same;
    const standsFor = this.byStem.get(stemOf(location))?.filter((exported) => this.standsIn(file, exported)) ?? [];
    return standsFor.slice(0, 1);
  }

  /** A file such as `logo.psd` is only a working file while the exported one is beside it. Otherwise it is an edit. */
  private standsIn(file: EditFile, { file: { kind }, location }: Exported): boolean {
    if (Object.hasOwn(IMPORTERS, kind) && IMPORTERS[kind as ImportKind].recognises?.(file.read())) return true;
    const isLeftover = /^\.(bak|old|orig|tmp|meta|mtl)$|~$/i.test(splitExtension(file.name)[1]);
    return !isLeftover && !file.isNamed && !this.present.has(location);
  }
}

export async function planExported(env: Environment, file: EditFile, origins: Exported[], plan: Plan): Promise<void> {
  if (origins.some((origin) => origin.file.size === file.size)) {
    const hash = toHex(new Uint8Array(await crypto.subtle.digest("SHA-256", file.read() as Uint8Array<ArrayBuffer>)));
    if (origins.some((origin) => origin.file.sha256 === hash)) return;
  }
  if (file.size <= 1024) refuseLfsPointer(file.read());
  const [{ entry, file: exported }] = origins;
  const other = origins.find((origin) => origin.entry.key !== entry.key);
  if (other) {
    const both = `the manifests assign this file to both ${entry.key} and ${other.entry.key}`;
    throw new UnityError("AMBIGUOUS", `${both}. Export each input to a folder of its own`);
  }
  if (exported.kind === "json") return planDumps(env, file, plan);
  const object = checkTarget(env.byKey(entry.key), entry.key, entry.type);
  // A texture's files are listed in the order of its layers.
  const layer = isLayered(object) ? entry.files.filter(({ kind }) => kind === "image").indexOf(exported) : undefined;
  const packNormals = entry.options?.unpackNormals === true;
  plan.add(file.label, object, { kind: importerOf(entry, exported, file), read: file.read, layer, packNormals });
  if (!isNamedAfter(exported.path, object)) {
    const found = `${entry.key} is named "${object.name}" in this game, so the file may replace the wrong object`;
    const advice = "If the folder was exported from another version of the game, export from this version";
    plan.warn(file.label, { code: "AMBIGUOUS", message: `${found}. ${advice}` });
  }
}

/** Names are cut at 200 bytes, so no name loses any of its first 48 characters. */
const comparable = (name: string): string => foldName([...safeName(name)].slice(0, 48).join("")).replace(/_+$/, "");

/**
 * Whether `export` could have given the object this path. A game update can give a path id to another object of the
 * same class, and the path is the manifest's only record of the name.
 */
function isNamedAfter(path: string, { name, pathId, containerPath }: UnityObject): boolean {
  // The files of a Spine folder have the names that their atlas gives them.
  if (path.startsWith("Spine/")) return true;
  const [stem] = splitExtension(baseName(path.replace(/\.files\/[^/]*$/, ".files")));
  const asset =
    containerPath === undefined ? [] : [baseName(containerPath), splitExtension(baseName(containerPath))[0]];
  const own = [name || String(pathId), ...asset].map(comparable);
  return [stem, stem.replace(/~\d+$/, "")].some((given) => own.includes(comparable(given)));
}

function importerOf(entry: ManifestEntry, { kind }: ManifestFile, file: EditFile): Exclude<Content["kind"], "value"> {
  const refuse = (reason: string): never => {
    throw new UnityError("UNSUPPORTED", `it was changed, but ${reason}`);
  };
  if (kind === "raw") return "raw";
  const assetClass = ASSET_CLASSES.get(entry.type);
  const importer = assetClass?.kind === kind ? assetClass.importer : undefined;
  if (!importer && kind === "model") {
    return refuse(`the model of a ${entry.type} cannot be imported. Edit the file that export --type Mesh writes`);
  }
  if (!importer) {
    return refuse(
      `the ${kind} of a ${entry.type} cannot be imported. Undo the change, or edit what export --dump writes`,
    );
  }
  const reason = IMPORTERS[importer].refusal?.(entry, file.read());
  return reason ? refuse(reason) : importer;
}
