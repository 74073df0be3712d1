// The string literals of a .NET assembly. An `ldstr` instruction names one by its offset in the #US heap, which holds
// them as UTF-16: ECMA-335, II.24.2.4, II.25.4 and III.

import {
  appendTo,
  ByteReader,
  type ByteSource,
  bufferSource,
  checkLimit,
  concatBytes,
  type Limits,
  UnityError,
} from "@unity-asset-kit/core";
import type { Literals } from "../clr/literals";
import { Metadata, readCompressed } from "./metadata";
import { PeFile } from "./pe-file";

const [SWITCH, LDSTR, TWO_BYTES] = [0x45, 0x72, 0xfe];
const STRING_TOKEN = 0x70;
/** A token has three bytes for the offset. */
const HEAP_LIMIT = 2 ** 24;

/** The size of each instruction's operand. An instruction of two bytes is at 0x100 plus its second byte. */
const OPERAND_SIZES = new Uint8Array(0x200);
for (const [size, opcodes] of [
  [1, "0e-13 1f 2b-37 de 112 119"],
  [2, "109-10e"],
  [4, "20 22 27-29 38-45 6f-75 79 7b-81 8c-8d 8f a3-a5 c2 c6 d0 dd 106-107 115-116 11c"],
  [8, "21 23"],
] as const) {
  for (const range of opcodes.split(" ")) {
    const [first, last = first] = range.split("-").map((hex) => Number.parseInt(hex, 16));
    OPERAND_SIZES.fill(size, first, last + 1);
  }
}

/** Literals are numbered in the order of their first use, because a rewrite changes their offsets. */
export function readDllLiterals(source: ByteSource, limits: Limits): Literals {
  const bytes = source.read(0, source.length);
  const pe = new PeFile(bufferSource(bytes));
  const uses = findUses(bytes, pe);
  const heap = uses.size > 0 ? pe.stream("#US") : new Uint8Array(0);
  let total = 0;
  const texts = [...uses.keys()].map((offset) => {
    const reader = new ByteReader(heap, false);
    reader.skip(offset);
    const stored = reader.bytes(readCompressed(reader));
    // Entries may overlap, so the texts can be far larger than the file.
    total += stored.length;
    checkLimit(limits, "decompressedBytes", total, "the size of the string literals");
    return textOf(stored);
  });
  return { texts, rewrite: (changed) => withLiterals(pe, heap, [...uses.values()], changed) };
}

/** Maps the heap offset of each literal to the file offsets of the tokens that refer to it. */
function findUses(bytes: Uint8Array, pe: PeFile): Map<number, number[]> {
  const metadata = new Metadata(pe);
  const uses = new Map<number, number[]>();
  const seen = new Set<number>();
  let codeSize = 0;
  for (let row = 1; row <= metadata.count("MethodDef"); row++) {
    const address = metadata.number("MethodDef", row, 0);
    const isNative = (metadata.number("MethodDef", row, 1) & 3) !== 0;
    // Compilers let equal methods share one body.
    if (address === 0 || isNative || seen.has(address)) continue;
    seen.add(address);
    const unreadable = (): UnityError =>
      new UnityError("CORRUPT", `the code of ${metadata.string("MethodDef", row, 3)} is damaged or obfuscated`);
    const code = new ByteReader(bytes, true);
    code.skip(pe.offsetOf(address));
    const size = readBodyHeader(code);
    if (size === undefined || size > code.remaining) throw unreadable();
    codeSize += size;
    if (codeSize > bytes.length) throw unreadable();
    const end = code.position + size;
    while (code.position < end) {
      const first = code.u8();
      if (first === SWITCH) code.skip(code.u32() * 4);
      else if (first === LDSTR) {
        const token = code.u32();
        if (token >>> 24 !== STRING_TOKEN) throw unreadable();
        appendTo(uses, token % HEAP_LIMIT, code.position - 4);
      } else code.skip(OPERAND_SIZES[first === TWO_BYTES ? 0x100 + code.u8() : first]);
    }
    if (code.position !== end) throw unreadable();
  }
  return uses;
}

/** Gives the size of the instructions, and leaves the reader at the first instruction. */
function readBodyHeader(code: ByteReader): number | undefined {
  const first = code.u8();
  if ((first & 3) === 2) return first >> 2;
  const headerSize = (code.u8() >> 4) * 4;
  if ((first & 3) !== 3 || headerSize < 12) return undefined;
  code.skip(2);
  const size = code.u32();
  code.skip(headerSize - 8);
  return size;
}

/** A TextDecoder would replace halves of surrogate pairs, which .NET strings may hold. */
function textOf(stored: Uint8Array): string {
  let text = "";
  for (let at = 0; at + 1 < stored.length; at += 2) text += String.fromCharCode(stored[at] | (stored[at + 1] << 8));
  return text;
}

/** New texts go to the end of the heap, so that the tokens of all other literals stay valid. */
function withLiterals(
  pe: PeFile,
  heap: Uint8Array,
  uses: readonly number[][],
  texts: ReadonlyMap<number, string>,
): Uint8Array {
  const entries = [heap];
  const tokens = new Map<number, number>();
  let offset = heap.length;
  for (const [index, text] of texts) {
    if (offset >= HEAP_LIMIT) throw new UnityError("UNSUPPORTED", "a DLL cannot hold more than 16 MB of literals");
    for (const at of uses[index]) tokens.set(at, STRING_TOKEN * HEAP_LIMIT + offset);
    const entry = heapEntry(text);
    entries.push(entry);
    offset += entry.length;
  }
  const file = pe.withStream("#US", concatBytes(entries));
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  for (const [at, token] of tokens) {
    if (at + 4 > file.length) throw new UnityError("CORRUPT", "the DLL has code outside its sections");
    view.setUint32(at, token, true);
  }
  return file;
}

function heapEntry(text: string): Uint8Array {
  const size = text.length * 2 + 1;
  const prefix = size < 0x80 ? 1 : size < 0x4000 ? 2 : 4;
  const entry = new Uint8Array(prefix + size);
  const view = new DataView(entry.buffer);
  if (prefix === 1) view.setUint8(0, size);
  else if (prefix === 2) view.setUint16(0, 0x8000 + size);
  else view.setUint32(0, 0xc0000000 + size);
  for (let i = 0; i < text.length; i++) view.setUint16(prefix + i * 2, text.charCodeAt(i), true);
  // The last byte says whether the text has a character that needs more than 8-bit handling.
  entry[entry.length - 1] = Number(/[^\0\t-\r -&(-,.-~\x80-\xff]/.test(text));
  return entry;
}
