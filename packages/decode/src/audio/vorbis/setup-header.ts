import { hasSignature, UnityError } from "@unity-asset-kit/core";
import { bitsAt } from "../../packed-numbers";

// The fields are those of the Vorbis I specification, section 4.2.4.

const SIGNATURE = "\x05vorbis";
const CODEBOOK_SYNC = 0x564342;

export interface Residue {
  type: number;
  /** The position of its 24-bit `end` field, in bits. */
  endBit: number;
  partitionSize: number;
}

export interface SetupLayout {
  residues: Residue[];
  /** For each mode, whether its blocks are long. */
  longModes: boolean[];
}

/** The specification's `ilog`. */
export function bitWidth(value: number): number {
  return 32 - Math.clz32(value);
}

function invalid(cause: string): UnityError {
  return new UnityError("CORRUPT", `the Vorbis setup header ${cause}`);
}

class BitReader {
  position: number = SIGNATURE.length * 8;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  skip(width: number): void {
    this.position += width;
    if (this.position > this.bytes.length * 8) throw invalid("ends early");
  }

  read(width: number): number {
    this.skip(width);
    return bitsAt(this.bytes, this.position - width, width);
  }

  list<Item>(countWidth: number, readItem: (bits: BitReader) => Item): Item[] {
    return Array.from({ length: this.read(countWidth) + 1 }, () => readItem(this));
  }
}

function skipCodebook(bits: BitReader): void {
  if (bits.read(24) !== CODEBOOK_SYNC) throw invalid("has a broken codebook");
  const dimensions = bits.read(16);
  const entries = bits.read(24);
  const ordered = bits.read(1);
  const sparse = !ordered && bits.read(1);
  if (ordered) {
    bits.skip(5);
    for (let left = entries; left > 0; ) left -= bits.read(bitWidth(left));
  } else if (sparse) {
    for (let entry = 0; entry < entries; entry++) bits.skip(bits.read(1) * 5);
  } else {
    bits.skip(entries * 5);
  }
  const lookup = bits.read(4);
  if (lookup === 0) return;
  if (lookup > 2 || dimensions === 0) throw invalid("has a broken codebook");
  bits.skip(64);
  const width = bits.read(4) + 1;
  const values = lookup === 1 ? Math.floor(entries ** (1 / dimensions) + 1e-9) : entries * dimensions;
  bits.skip(1 + values * width);
}

function skipFloor(bits: BitReader): void {
  if (bits.read(16) === 0) {
    bits.skip(54);
    bits.list(4, () => bits.skip(8));
    return;
  }
  const classes = Array.from({ length: bits.read(5) }, () => bits.read(4));
  const dimensions = Array.from({ length: Math.max(-1, ...classes) + 1 }, () => {
    const dimension = bits.read(3) + 1;
    const subclassBits = bits.read(2);
    bits.skip((subclassBits ? 8 : 0) + (8 << subclassBits));
    return dimension;
  });
  bits.skip(2);
  const rangeBits = bits.read(4);
  for (const index of classes) bits.skip(dimensions[index] * rangeBits);
}

function readResidue(bits: BitReader): Residue {
  const type = bits.read(16);
  bits.skip(24);
  const endBit = bits.position;
  bits.skip(24);
  const partitionSize = bits.read(24) + 1;
  const classes = bits.read(6) + 1;
  bits.skip(8);
  let books = 0;
  for (let i = 0; i < classes; i++) {
    for (let cascade = bits.read(3) | (bits.read(1) ? bits.read(5) << 3 : 0); cascade; cascade >>= 1) {
      books += cascade & 1;
    }
  }
  bits.skip(books * 8);
  return { type, endBit, partitionSize };
}

function skipMapping(bits: BitReader, channels: number): void {
  bits.skip(16);
  const submaps = bits.read(1) ? bits.read(4) + 1 : 1;
  if (bits.read(1)) bits.list(8, () => bits.skip(2 * bitWidth(channels - 1)));
  bits.skip(2 + (submaps > 1 ? channels * 4 : 0) + submaps * 24);
}

export function readSetupLayout(header: Uint8Array, channels: number): SetupLayout {
  if (!hasSignature(header, SIGNATURE)) throw invalid("has no signature");
  const bits = new BitReader(header);
  bits.list(8, skipCodebook);
  bits.list(6, () => bits.skip(16));
  bits.list(6, skipFloor);
  const residues = bits.list(6, readResidue);
  const mappings = bits.list(6, () => skipMapping(bits, channels)).length;
  const longModes = bits.list(6, () => {
    const long = bits.read(1) === 1;
    if (bits.read(16) || bits.read(16) || bits.read(8) >= mappings) throw invalid(`does not fit ${channels} channels`);
    return long;
  });
  if (!bits.read(1)) throw invalid(`does not fit ${channels} channels`);
  return { residues, longModes };
}
