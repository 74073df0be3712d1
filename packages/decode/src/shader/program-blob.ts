// A platform's compiled programs: LZ4 segments, of which the first opens with a table of entries.

import { decodeLz4 } from "@unity-asset-kit/compression";
import { ByteReader, bufferSource, type Fields, UnityError } from "@unity-asset-kit/core";

/** The versions at which the layout of an entry changed. */
const FOUR_STATISTICS = 201608170;
const LOCAL_KEYWORDS = 201806140;
const KEYWORDS_MERGED = 202012090;

export interface Program {
  /** Unity's `ShaderGpuProgramType`. */
  type: number;
  keywords: string[];
  code: Uint8Array;
}

export class ProgramBlob {
  private readonly segments: Uint8Array[];
  private readonly entrySize: number;
  private readonly count: number;

  /** `numbered` is true from 2019.3, where each entry states which segment it is in. */
  constructor(segments: Uint8Array[], numbered: boolean) {
    this.segments = segments;
    this.entrySize = numbered ? 12 : 8;
    this.count = segments[0]?.length ? new ByteReader(segments[0], true).count(this.entrySize, "shader programs") : 0;
  }

  /** Each platform numbers its entries from 0, so the one at `index` may be of another type, or no program at all. */
  holds(index: number, type: number): boolean {
    if (index >= this.count) return false;
    const entry = this.entry(index);
    if (entry.remaining < 8) return false;
    entry.skip(4);
    return entry.i32() === type;
  }

  program(index: number): Program {
    if (index >= this.count)
      throw new UnityError("CORRUPT", `program ${index} is wanted, but the shader has ${this.count}`);
    const entry = this.entry(index);
    const version = entry.i32();
    const type = entry.i32();
    entry.skip(version >= FOUR_STATISTICS ? 16 : 12);
    const keywords = readKeywords(entry);
    const local = version >= LOCAL_KEYWORDS && version < KEYWORDS_MERGED ? readKeywords(entry) : [];
    return { type, keywords: keywords.concat(local), code: entry.bytes(entry.count(1, "bytes of code")) };
  }

  private entry(index: number): ByteReader {
    const table = new ByteReader(this.segments[0], true);
    table.skip(4 + index * this.entrySize);
    const offset = table.u32();
    const length = table.u32();
    const segment = this.segments[this.entrySize === 12 ? table.u32() : 0];
    if (!segment) throw new UnityError("CORRUPT", `program ${index} is in a segment that the shader does not have`);
    return new ByteReader(bufferSource(segment).read(offset, length), true);
  }
}

/** Unpacks the blob of each platform of a Shader from 5.5 on. `spend` is called with each size before unpacking. */
export function platformBlobs(shader: Fields, spend: (bytes: number) => void): ProgramBlob[] {
  const compressed = bufferSource(shader.compressedBlob);
  const listOf = (numbers: number | Uint32Array = new Uint32Array()): number[] =>
    typeof numbers === "number" ? [numbers] : [...numbers];
  return Array.from(shader.platforms as Uint32Array, (_, platform) => {
    const lengths = listOf(shader.compressedLengths[platform]);
    const sizes = listOf(shader.decompressedLengths[platform]);
    const offsets = shader.offsets[platform];
    const segments = listOf(offsets).map((offset, i) => {
      spend(sizes[i]);
      return decodeLz4(compressed.read(offset, lengths[i]), sizes[i]);
    });
    return new ProgramBlob(segments, typeof offsets !== "number");
  });
}

function readKeywords(entry: ByteReader): string[] {
  return Array.from({ length: entry.count(4, "keywords") }, () => {
    const keyword = entry.string(entry.count(1, "bytes of a keyword"));
    entry.align(4);
    return keyword;
  });
}
