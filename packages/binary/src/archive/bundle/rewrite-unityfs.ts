import { CODEC_MASK, Codec, encodeBlock } from "@unity-asset-kit/compression";
import { isWholeOriginal, joinPieces, type Piece, sameBytes } from "@unity-asset-kit/core";
import type { RewriteOptions } from "../archive-edits";
import { INFO_INDEX } from "./blocks";
import { writeBlocksInfo } from "./blocks-info";
import { BlockFlag, type BlockLayout, type Bundle, BundleFlag } from "./bundle";
import type { BundleContent } from "./content";
import { BlockPacker, type BlockStyle, CHUNK_SIZE, styleOfCodec } from "./pack-blocks";
import { infoCodecFor, writeUnityFs } from "./write-unityfs";

/** Ranges of the result refer to `bundle.stored`. */
export function rewriteUnityFs(
  bundle: Bundle,
  layout: BlockLayout,
  content: BundleContent,
  { compression, onProgress, onNotice }: RewriteOptions,
): Piece[] {
  const own = styleOf(bundle);
  const ownCodec = own.flags & CODEC_MASK;
  const converts =
    compression !== undefined && Codec[compression] !== (ownCodec === Codec.lz4hc ? Codec.lz4 : ownCodec);
  const style = converts ? styleOfCodec(Codec[compression]) : own;
  const data = joinPieces(content.pieces, bundle.data);
  const packer = new BlockPacker(data, style, onProgress);
  // Data that Unity keeps in one block stays in one.
  const reusable = style.blockSize <= CHUNK_SIZE || isWholeOriginal(content.pieces, bundle.data.length);
  if (!converts && reusable) packer.reuse(bundle, content.pieces);
  packer.encodeTo(data.length);

  const plainInfo = bundle.isPlainBlock(INFO_INDEX);
  const keepsInfoCodec = plainInfo && !converts;
  const infoCodec = keepsInfoCodec ? layout.flags & CODEC_MASK : infoCodecFor(style.flags & CODEC_MASK);
  const tableOf = ({ blocks }: Pick<Bundle, "blocks">, { entries }: Pick<Bundle, "entries">): Uint8Array =>
    writeBlocksInfo({ hash: layout.infoHash, blocks, entries, padding: layout.infoPadding }, bundle.header.format);
  const info = tableOf(packer, content);
  const storedInfo =
    keepsInfoCodec && sameBytes(info, tableOf(bundle, bundle))
      ? bundle.stored.read(layout.infoStart, layout.infoStoredSize)
      : encodeBlock(infoCodec, info);

  if (layout.encrypted) onNotice?.("the bundle was encrypted with UnityCN, and is saved without encryption");
  else if (!plainInfo || bundle.blocks.some((_, index) => !bundle.isPlainBlock(index))) {
    onNotice?.("the bundle was read with blockCodec, and is saved with Unity's own codecs, which the game may refuse");
  }
  return writeUnityFs({
    header: bundle.header,
    layout: { ...layout, flags: (plainFlags(layout) & ~CODEC_MASK) | infoCodec },
    storedInfo,
    infoSize: info.length,
    blocks: [...packer.pieces, slackOf(bundle, layout)],
    declare: (size) => (size === bundle.stored.length ? layout.declaredSize : size),
  });
}

/** Chooses a codec and size for new blocks that match the old blocks. A game's own codec is replaced by LZ4. */
function styleOf({ blocks }: Bundle): BlockStyle {
  const model = blocks.find((block) => block.flags & CODEC_MASK) ?? blocks[0];
  if (!model) return styleOfCodec(Codec.none);
  const codec = model.flags & CODEC_MASK;
  if (codec > Codec.lz4hc) return styleOfCodec(Codec.lz4hc);
  const largest = blocks.reduce((size, block) => Math.max(size, block.size), 0);
  const flags = model.flags & ~BlockFlag.encrypted;
  const chunked = codec >= Codec.lz4 || (!(flags & BlockFlag.streamed) && blocks.length > 1 && largest <= CHUNK_SIZE);
  return { flags, blockSize: chunked ? CHUNK_SIZE : Math.max(largest, styleOfCodec(codec).blockSize) };
}

function plainFlags({ flags, encrypted, dataAligned }: BlockLayout): number {
  return encrypted ? flags & ~(BundleFlag.encrypted | (dataAligned ? 0 : BundleFlag.paddedOrEncrypted)) : flags;
}

/** Bytes after the last block that the header still counts. */
function slackOf({ blocks, dataStart, stored }: Bundle, layout: BlockLayout): Piece {
  const offset = dataStart + blocks.reduce((end, block) => Math.max(end, block.offset + block.storedSize), 0);
  return { offset, length: (layout.flags & BundleFlag.infoAtEnd ? layout.infoStart : stored.length) - offset };
}
