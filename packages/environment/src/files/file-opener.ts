import {
  type Archive,
  type ArchiveContext,
  archiveContext,
  findBundles,
  isBundle,
  isSerializedFile,
  joinSplitParts,
  mayBeBrotli,
  mayBePackage,
  openArchive,
  openPackage,
  readSerializedFile,
  type SerializedFile,
  searchArchive,
  TreeCache,
  UnpackBudget,
} from "@unity-asset-kit/binary";
import { isBrotliLoaded, loadBrotli } from "@unity-asset-kit/compression";
import {
  type ByteSource,
  checkLimit,
  hasSignature,
  locateError,
  orFault,
  sliceSource,
  UnityError,
} from "@unity-asset-kit/core";
import type { Context } from "../context";
import { isResourceName, isWebCodeName } from "../file-names";
import type { InputFile } from "../input/input-file";
import { isMetaName } from "../project-paths";
import { LoadedNode } from "./file-node";
import type { BinaryFileView, LoadedFile } from "./loaded-file";

/** Unity 6000.5 and later can move type trees to members that are named by their hash. */
const EXTRACTED_TREE = /^[0-9a-f]{32}$/i;

const ENGINE_SUPPORT_FILE =
  /^(Il2CppData\/|Managed\/mono\/|boot\.config$|(RuntimeInitializeOnLoads|ScriptingAssemblies)\.json$)/;

const YAML_STARTS = ["%YAML", "--- !u!", "<<<<<<< "].flatMap((start) => [start, `\xef\xbb\xbf${start}`]);

/** What opening needs from the parts above it. */
export interface FileReaders {
  /** Where a file is in its project; `undefined` if it is in none. */
  placeOf(node: LoadedNode): { path: string | undefined; isPassedOver?: boolean } | undefined;
  binaryFile(node: LoadedNode, source: ByteSource, tables: SerializedFile): BinaryFileView;
  /** `undefined` for the YAML of other programs. */
  textFile(node: LoadedNode, source: ByteSource): LoadedFile | undefined;
  isYamlLoaded(): boolean;
  loadYaml(): Promise<void>;
}

export interface OpenedFile {
  node: LoadedNode;
  /** A file that could not be opened stays in the tree with the kind `"data"`. */
  faults: { node: LoadedNode; error: UnityError }[];
}

interface Opening extends OpenedFile {
  /** The settings for archives, with the unpacking budget that all archives in this file share. */
  archives: ArchiveContext;
  /** The steps that have to wait: for code that is loaded on demand, or for a `.unitypackage` to be read. */
  postponed: (() => Promise<void>)[];
}

/** Tells what a file is by its content, and reads its tables and those of all that it holds. */
export class FileOpener {
  readonly #context: Context;
  readonly #readers: FileReaders;
  readonly #archives: ArchiveContext;
  readonly #trees = new TreeCache();

  constructor(context: Context, readers: FileReaders) {
    const { options } = context;
    this.#context = context;
    this.#readers = readers;
    // Not every file has the prefix, so `#identifyAny` tries a numeric offset on each file separately.
    this.#archives = archiveContext({ ...options, offset: typeof options.offset === "number" ? 0 : "auto" });
  }

  async open(input: InputFile): Promise<OpenedFile> {
    const opening = this.#begin(input);
    await finish(opening);
    return opening;
  }

  /** Opens a dependency in the middle of a synchronous read. A file that needs an asynchronous step stays `"data"`. */
  openNow(input: InputFile): OpenedFile {
    return this.#begin(input);
  }

  /** The names of a bundle's members, without opening them; none if it is no bundle, or a broken one. */
  memberNames(file: InputFile): string[] {
    const archives = orFault(() => {
      const source = file.open();
      const head = headOf(source);
      // Zip and gzip files are skipped. A folder of downloads may hold many, and they would be unpacked for nothing.
      if (hasSignature(head, "PK") || hasSignature(head, "\x1f\x8b")) return [];
      const first =
        openArchive(source, { ...this.#archives, offset: this.#context.options.offset ?? "auto" }) ??
        openArchive(source, this.#archives) ??
        searchArchive(source, this.#archives);
      const later = first && isBundle(first) ? findBundles(first.trailing, 0, this.#archives) : [];
      return [first, ...later.map(({ bundle }) => bundle)];
    });
    if (archives instanceof UnityError) return [];
    return archives.flatMap((archive?: Archive) => archive?.members.map((member) => member.name) ?? []);
  }

  /** The members of a zip file, without opening them; none if it is no zip file, or a broken one. */
  zipMembers(file: InputFile): readonly InputFile[] {
    const archive = orFault(() => {
      const source = file.open();
      return hasSignature(headOf(source), "PK") ? openArchive(source, this.#archives) : undefined;
    });
    return archive instanceof UnityError ? [] : (archive?.members ?? []);
  }

  /** How many whole bundles lie in the bytes before a bundle, which were taken for junk or a decoy. */
  bundlesBefore({ archive }: LoadedNode): number {
    if (!archive || !isBundle(archive)) return 0;
    return findBundles(archive.prefix, 1, this.#archives).filter(({ bundle }) => bundle?.members.length).length;
  }

  close(): void {
    this.#archives.cache.clear();
  }

  #begin(input: InputFile): Opening {
    const archives: ArchiveContext = {
      ...this.#archives,
      budget: new UnpackBudget(this.#context.limits, input.size),
      onWarning: ({ code, message }) => this.#context.warnings.add({ code, message: `${input.name}: ${message}` }),
    };
    const opening: Opening = { node: new LoadedNode(input), archives, faults: [], postponed: [] };
    this.#openNode(opening.node, 0, opening);
    return opening;
  }

  #openNode(node: LoadedNode, depth: number, opening: Opening): void {
    try {
      this.#identify(node, depth, opening);
      if (node.archive) this.#checkDepth(depth);
    } catch (error) {
      node.archive = undefined;
      noteFault(opening, node, error);
    }
    this.#openMembers(node, depth, opening);
  }

  #openMembers(node: LoadedNode, depth: number, opening: Opening): void {
    if (!node.archive) return;
    const waiting = opening.postponed.length;
    node.members = joinSplitParts(node.archive.members).map((member) => new LoadedNode(member, node));
    for (const member of node.members) this.#openNode(member, depth + 1, opening);
    this.#openLaterBundles(node, depth, opening);
    if (opening.postponed.length === waiting) forgetForeignContent(node);
    else opening.postponed.push(async () => forgetForeignContent(node));
  }

  /**
   * Later bundles are named by number, not by offset, so that their objects keep their keys when an edit moves them.
   */
  #openLaterBundles(node: LoadedNode, depth: number, opening: Opening): void {
    const { archive } = node;
    if (!archive || !isBundle(archive) || archive.trailing.length === 0 || node.followsAt !== undefined) return;
    const { trailing } = archive;
    try {
      const later = findBundles(trailing, 0, opening.archives).map(({ offset, size }, index) => {
        const open = (): ByteSource => sliceSource(trailing, offset, size);
        const bundle = new LoadedNode({ name: `bundle-${index + 2}`, size, open }, node);
        bundle.followsAt = node.size - trailing.length + offset;
        return bundle;
      });
      node.members = [...node.members, ...later];
      for (const bundle of later) this.#openNode(bundle, depth, opening);
    } catch (error) {
      noteFault(opening, node, error);
    }
  }

  async #openPackage(node: LoadedNode, depth: number, opening: Opening): Promise<void> {
    const { limits, options } = this.#context;
    try {
      this.#checkDepth(depth);
      node.archive = await openPackage(node.open(), limits, options.signal, opening.archives.budget);
    } catch (error) {
      if (!(error instanceof UnityError && error.code === "NOT_UNITY")) noteFault(opening, node, error);
      return;
    }
    await this.#readers.loadYaml();
    this.#openMembers(node, depth, opening);
  }

  #checkDepth(depth: number): void {
    checkLimit(this.#context.limits, "archiveDepth", depth + 1, "the nesting of archives");
  }

  #identify(node: LoadedNode, depth: number, opening: Opening): void {
    const inBundle = node.parent?.isBundle;
    // Looking into a bundle's resources would decompress blocks that opening does not need.
    if (node.size === 0 || (inBundle && !node.member.isSerializedFile && isResourceName(node.name))) return;

    const place = this.#readers.placeOf(node);
    node.isPassedOver = place?.isPassedOver ?? false;
    if (node.isPassedOver || (!inBundle && isMetaName(node.name))) return;

    const source = node.open();
    const isAsset = place?.path !== undefined;
    const isYaml = !inBundle && startsLikeYaml(source);
    const retryAfter = (load: () => Promise<void>): void =>
      void opening.postponed.push(() => load().then(() => this.#openNode(node, depth, opening)));

    if (isYaml && !this.#readers.isYamlLoaded()) retryAfter(() => this.#readers.loadYaml());
    else if (isAsset) this.#identifyAsset(node, source, isYaml, opening.archives);
    else if (!inBundle && !node.parent?.isWrapper && mayBePackage(source)) {
      opening.postponed.push(() => this.#openPackage(node, depth, opening));
    } else if (!isBrotliLoaded() && !inBundle && !isYaml && needsBrotli(node, source)) retryAfter(loadBrotli);
    else this.#identifyAny(node, source, isYaml, opening.archives);
  }

  #identifyAny(node: LoadedNode, source: ByteSource, isYaml: boolean, archives: ArchiveContext): void {
    const inBundle = node.parent?.isBundle;
    // A WebGL game's compressed code is unpacked only when a script is read.
    if (!inBundle && isWebCodeName(node.name) && /(gz|\.br|\.unityweb)$/i.test(node.name)) return;
    const { offset = "auto" } = this.#context.options;
    // The files of a folder need not all have the prefix.
    if (!inBundle && offset !== "auto" && offset > 0 && offset < source.length) {
      if (this.#recognise(node, sliceSource(source, offset, source.length - offset), archives)) {
        node.skipped = offset;
        return;
      }
    }
    if (isYaml) node.file = this.#readers.textFile(node, source);
    if (node.file || this.#recognise(node, source, archives)) return;

    if (inBundle && EXTRACTED_TREE.test(node.name)) this.#trees.addExtracted(node.name, () => node.open());
    else if (node.member.isSerializedFile) {
      throw new UnityError("CORRUPT", "its bundle calls it a SerializedFile, but it is damaged or encrypted");
    } else if (!inBundle && mayHideArchive(node)) node.archive = searchArchive(source, archives);
  }

  /** In a project, media and archives are ordinary assets and are not searched. Bundles there are still opened. */
  #identifyAsset(node: LoadedNode, source: ByteSource, isYaml: boolean, archives: ArchiveContext): void {
    if (isYaml) node.file = this.#readers.textFile(node, source);
    else if (hasSignature(headOf(source), "Unity")) node.archive = openArchive(source, archives);
    else this.#openSerialized(node, source);
  }

  #recognise(node: LoadedNode, source: ByteSource, archives: ArchiveContext): boolean {
    node.archive = openArchive(source, archives);
    if (!node.archive) this.#openSerialized(node, source);
    return node.kind !== "data";
  }

  #openSerialized(node: LoadedNode, source: ByteSource): void {
    if (!isSerializedFile(source)) return;
    const tables = readSerializedFile(source, { limits: this.#context.limits, trees: this.#trees });
    node.file = node.binary = this.#readers.binaryFile(node, source, tables);
  }
}

/** Runs the postponed steps in order. Steps that a step postpones run right after it. */
async function finish(opening: Opening): Promise<void> {
  for (const step of opening.postponed.splice(0)) {
    await step();
    await finish(opening);
  }
}

function noteFault({ faults }: Opening, node: LoadedNode, error: unknown): void {
  if (!(error instanceof UnityError)) throw error;
  // A YAML error already has the file's path, because the parser can also be used alone.
  const isLocated = error.message.startsWith(`${node.path}: `);
  faults.push({ node, error: isLocated ? error : (locateError(error, node.path) as UnityError) });
}

/** Frees a gzip or Brotli file's content if it holds no Unity data, as with the code of a WebGL build. */
function forgetForeignContent(node: LoadedNode): void {
  if (!node.archive || !node.isWrapper || node.holdsUnityData) return;
  node.archive = { ...node.archive, members: [] };
  node.members = [];
}

/** The search for a hidden archive is slow, and a WebGL data file has several members that the engine wrote itself. */
function mayHideArchive({ name, parent }: LoadedNode): boolean {
  return !isResourceName(name) && !(parent?.kind === "WebFile" && ENGINE_SUPPORT_FILE.test(name));
}

function needsBrotli(node: LoadedNode, source: ByteSource): boolean {
  return !isResourceName(node.name) && mayBeBrotli(source) && !isSerializedFile(source);
}

function startsLikeYaml(source: ByteSource): boolean {
  const head = headOf(source);
  return YAML_STARTS.some((start) => hasSignature(head, start));
}

function headOf(source: ByteSource): Uint8Array {
  return source.read(0, Math.min(16, source.length));
}
