// Rewrites files from the changed objects outwards. A file's new content is a list of pieces, which are new bytes or
// ranges of the old file. That list is then an edit of the archive around the file.

import type { CatalogEntry } from "@unity-asset-kit/addressables";
import {
  type AddedMember,
  type ArchiveEdits,
  type ArchiveMember,
  type BundleCompression,
  bundleCrc,
  isBundle,
  type JoinedMember,
  rewriteArchive,
  rewriteSplitParts,
} from "@unity-asset-kit/binary";
import {
  decodeUtf8,
  joinPieces,
  lengthOfPieces,
  locateError,
  type Piece,
  shiftPieces,
  sliceSource,
  UnityError,
} from "@unity-asset-kit/core";
import type { LoadedNode } from "../files/file-node";
import { loadInputs } from "../load-inputs";
import { WEBGL_PLATFORM } from "../objects/append-resource";
import type { LoadOptions } from "../options";
import { Parts } from "../parts";
import type { SaveNotice, SaveToMemoryOptions } from "./options";
import { type CatalogUpdate, planCatalogs } from "./plan-catalogs";
import { planResources, type ResourcePlan } from "./reuse-resources";
import { streamedWebTextureFault } from "./web-textures";

/** The new content of the files of one save. */
export class Rewriter {
  readonly notices: SaveNotice[] = [];
  /** The codec of each bundle that does not keep its own. */
  readonly codecs = new Map<LoadedNode, BundleCompression>();
  readonly reuse: ResourcePlan;
  private readonly loadOptions: LoadOptions;
  private readonly options: SaveToMemoryOptions;
  private readonly changed = new Set<LoadedNode>();
  private readonly catalogs = new Map<LoadedNode, CatalogUpdate>();
  /**
   * The new CRC and size of each bundle that a catalog lists. The value is `undefined` until the bundle is rewritten.
   */
  private readonly listed = new Map<LoadedNode, { crc: number; size: number } | undefined>();
  /** Bundles that were rewritten ahead of their turn, because a catalog needed their CRC. */
  private readonly early = new Map<LoadedNode, Piece[]>();

  constructor(environment: Parts, options: SaveToMemoryOptions & { inPlace?: boolean }) {
    const { context, files, edits } = environment;
    this.loadOptions = context.options;
    this.options = options;
    this.reuse = planResources(environment, !!options.inPlace);
    for (const root of files.roots) {
      const given = files.isGiven(root);
      for (const node of root.descend()) {
        const codec = given && node.isBundle ? (options.compression ?? node.savedCompression) : undefined;
        if (codec && (node.savedCompression || !hasCodec(node, codec))) this.codecs.set(node, codec);
        if (edits.isChanged(node.file ?? node) || this.isChangedResource(node) || this.codecs.has(node))
          this.markChanged(node);
      }
    }
    this.checkCodecs();
    for (const node of this.changed) {
      const fault = streamedWebTextureFault(node);
      if (fault) context.tolerate(fault);
    }
    const bundles = [...this.changed].filter((node) => node.isBundle);
    for (const update of planCatalogs(environment, bundles, this.notices)) {
      this.catalogs.set(update.node, update);
      this.markChanged(update.node);
      for (const bundle of update.bundles.values()) this.listed.set(bundle, undefined);
    }
  }

  /**
   * The changed files that are in no archive. Resources come first, so that no object points past their end,
   * and catalogs last, so that their bundles need not wait in memory.
   */
  get roots(): LoadedNode[] {
    const late = new Set([...this.catalogs.keys()].map(({ input }) => input));
    const rank = (node: LoadedNode): number => (late.has(node.input) ? 2 : this.isChangedResource(node) ? 0 : 1);
    return [...this.changed].filter(({ parent }) => !parent).sort((a, b) => rank(a) - rank(b));
  }

  /** A file's new content. Pieces that are ranges refer to `node.member.open()`. */
  async piecesOf(node: LoadedNode): Promise<Piece[]> {
    this.options.signal?.throwIfAborted();
    const early = this.early.get(node);
    if (early && this.early.delete(node)) return early;
    const update = this.catalogs.get(node);
    return update ? this.updatedCatalog(update) : this.ownPieces(node);
  }

  private checkCodecs(): void {
    const isForWeb = (node: LoadedNode): boolean =>
      node.kind === "UnityFS" && node.members.some(({ file }) => file?.platform === WEBGL_PLATFORM);
    const unusable = [...this.codecs].filter(([node, codec]) => codec === "lzma" && isForWeb(node));
    if (unusable.length === 0) return;
    const which = unusable[0][0].path + (unusable.length > 1 ? ` and ${unusable.length - 1} more` : "");
    const message = `${which}: WebGL players cannot load LZMA bundles. Set compression (--compression) to lz4 or none`;
    if (this.loadOptions.strict) throw new UnityError("UNSUPPORTED", message);
    this.notices.push({ code: "CODEC_UNUSABLE", message });
  }

  private isChangedResource(node: LoadedNode): boolean {
    return node.appended.length > 0 || node.isRearranged || this.reuse.resources.has(node);
  }

  private markChanged(node: LoadedNode | undefined): void {
    for (; node; node = node.parent) this.changed.add(node);
  }

  private async ownPieces(node: LoadedNode): Promise<Piece[]> {
    const { archive, file, member, skipped } = node;
    const withPrefix = (pieces: Piece[]): Piece[] => [{ offset: 0, length: skipped }, ...shiftPieces(pieces, skipped)];
    if (file) return withPrefix(file.pieces(this.reuse.objects));
    if (node.replacement) return [node.replacement];
    if (!archive) return this.reuse.resources.get(node) ?? [{ offset: 0, length: member.size }, ...node.appended];

    const edits = await this.editsOf(node);
    const end = node.members.find(({ followsAt }) => followsAt !== undefined)?.followsAt ?? member.size;
    let own: Piece[];
    try {
      const source = sliceSource(member.open(), skipped, end - skipped);
      const code = archive.kind === "zip" ? "NEEDS_SIGNING" : "ENCODING_CHANGED";
      const pieces = await rewriteArchive(archive, source, edits, {
        compression: this.codecs.get(node),
        onProgress: () => this.options.signal?.throwIfAborted(),
        onNotice: (message) => this.notices.push({ code, message: `${node.path}: ${message}` }),
      });
      own = withPrefix(pieces);
    } catch (error) {
      throw locateError(error, node.path);
    }
    const whole = [...own, ...(await this.laterBundles(node, end, lengthOfPieces(own) - end))];
    if (isBundle(archive) && this.listed.has(node)) {
      this.listed.set(node, { crc: bundleCrc(archive, edits), size: lengthOfPieces(whole) });
    }
    return whole;
  }

  /** The rest of a file of several bundles, from `start` on. `shift` is how much the first bundle has grown. */
  private async laterBundles(first: LoadedNode, start: number, shift: number): Promise<Piece[]> {
    const pieces: Piece[] = [];
    const moves: string[] = [];
    for (const node of first.members) {
      const { followsAt: offset, size: length } = node;
      if (offset === undefined) continue;
      if (shift !== 0) moves.push(`${node.name} from byte ${offset} to ${offset + shift}`);
      const content = this.changed.has(node) ? await this.piecesOf(node) : [{ offset: 0, length }];
      pieces.push({ offset: start, length: offset - start });
      for (const piece of shiftPieces(content, offset)) pieces.push(piece);
      shift += lengthOfPieces(content) - length;
      start = offset + length;
    }
    if (moves.length > 0) {
      const listed = moves.slice(0, 5).join(", ") + (moves.length > 5 ? ` and ${moves.length - 5} more` : "");
      const advice = "If the game keeps their offsets in a table or in its code, change them there too";
      const message = `${first.path} holds several bundles, and later ones have moved: ${listed}. ${advice}`;
      this.notices.push({ code: "BUNDLES_MOVED", message });
    }
    return start < first.size ? [...pieces, { offset: start, length: first.size - start }] : pieces;
  }

  private async editsOf({ members }: LoadedNode): Promise<ArchiveEdits> {
    const changed = new Map<ArchiveMember, readonly Piece[]>();
    const added: AddedMember[] = [];
    const removed: ArchiveMember[] = [];
    for (const node of members.filter((member) => this.changed.has(member) && member.followsAt === undefined)) {
      const pieces = await this.piecesOf(node);
      if (node.isNew) added.push({ name: node.member.name, pieces: [joinPieces(pieces, node.member.open())] });
      else if (!("parts" in node.member)) changed.set(node.member, pieces);
      else {
        const parts = rewriteSplitParts(node.member as JoinedMember, pieces);
        for (const [part, content] of parts.changed) changed.set(part, content);
        added.push(...parts.added);
        removed.push(...parts.removed);
      }
    }
    return { changed, added, removed };
  }

  private async updatedCatalog({ node, holder, content, bundles }: CatalogUpdate): Promise<Piece[]> {
    const values = new Map<CatalogEntry, { crc: number; size: number }>();
    for (const [entry, bundle] of bundles) {
      if (!this.listed.get(bundle)) this.early.set(bundle, await this.ownPieces(bundle));
      const { crc, size } = this.listed.get(bundle) ?? entry;
      values.set(entry, { crc: entry.crc === 0 ? 0 : crc, size });
      const check = entry.crc === 0 ? "no CRC check" : `CRC ${crc}`;
      const message = `${node.path}: updated ${bundle.name} to ${size} bytes and ${check}`;
      this.notices.push({ code: "CATALOG_UPDATED", message });
    }
    const bytes = content.withValues(values);
    if (!holder) return [bytes];

    // The edit is made in a copy of the bundle, so that saving changes none of the user's objects.
    const bundle = joinPieces(await this.ownPieces(node), node.member.open());
    const { signal } = this.options;
    const copy = new Parts({ ...this.loadOptions, root: undefined, onProgress: undefined, signal }, loadInputs);
    try {
      await loadInputs(copy, [{ name: node.name, data: bundle.read(0, bundle.length) }]);
      const text = copy.files.listed.find(({ name }) => name === holder.file.name)?.object(holder.pathId);
      text?.write({ ...text.read(), m_Script: decodeUtf8(bytes) });
      const updated = joinPieces(await new Rewriter(copy, {}).ownPieces(copy.files.inputs[0]), bundle);
      return [updated.read(0, updated.length)];
    } finally {
      copy.close();
    }
  }
}

/**
 * A block that compression would enlarge is stored uncompressed, so a bundle of any codec may also have `none` blocks.
 */
function hasCodec({ compression }: LoadedNode, codec: BundleCompression): boolean {
  const packed = compression.filter((name) => name !== "none");
  return packed.length === 0 ? codec === "none" : packed.every((name) => name.startsWith(codec));
}
