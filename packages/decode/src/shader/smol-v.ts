// SMOL-V is SPIR-V with varints in place of words, and distances in place of ids.

import { ByteReader, bytesOfView, UnityError } from "@unity-asset-kit/core";
import { KNOWN_OPCODES, OPERAND_LAYOUTS, WHOLE_WORDS } from "./smol-v-opcodes";

export const SMOL_V_MAGIC = 0x534d4f4c;
export const SPIR_V_MAGIC = 0x07230203;
export const SPIR_V_HEADER_WORDS = 5;

/** The densest form is a member's decoration, which is four words in two bytes. */
const MOST_GROWTH = 8;

const SWIZZLE = 13;
const FUNCTION_CALL = 57;
const LOAD = 61;
const STORE = 62;
const ACCESS_CHAIN = 65;
const DECORATE = 71;
const MEMBER_DECORATE = 72;
const VECTOR_SHUFFLE = 79;
const OFFSET_DECORATION = 35;

/** Common opcodes trade numbers with rare ones below 16, so that they fit in one byte with the length. */
const TRADED = new Map<number, number>(
  Object.entries({
    0: 71,
    1: 61,
    2: 62,
    3: 65,
    4: 79,
    7: 72,
    8: 248,
    9: 59,
    10: 133,
    11: 129,
    14: 32,
    15: 127,
  }).flatMap(([rare, common]): [number, number][] => [
    [Number(rare), common],
    [common, Number(rare)],
  ]),
);
/**
 * The shortest length of these instructions in words, which is subtracted from the stored length. For others it is 1.
 */
const LEAST_WORDS = new Map<number, number>([
  [SWIZZLE, 5],
  [VECTOR_SHUFFLE, 5],
  [DECORATE, 3],
  [LOAD, 4],
  [ACCESS_CHAIN, 4],
]);
/** Barriers, merges and branches. Only their distances have a sign in the early variant. */
const CONTROL_FLOW = new Set<number>([224, 225, 246, 247, 249, 250, 329]);
/** OpFunctionParameter, OpVariable, OpImageTexelPointer and the access chains. */
const GIVES_POINTER = new Set<number>([55, 59, 60, 65, 66, 67, 70]);

/**
 * Unpacks a SMOL-V stream to SPIR-V. Unity 2017 to 2020 use an early variant that has the same header as version 0.
 * Such a stream is unpacked both ways, and the result with fewer invalid ids is used.
 */
export function unpackSmolV(packed: Uint8Array): Uint8Array {
  const version = packed[7] ?? 0;
  if (version >= KNOWN_OPCODES.length) {
    throw new UnityError("UNSUPPORTED", `it is packed with version ${version} of SMOL-V, and only 0 and 1 are known`);
  }
  const readings: Unpacker[] = [];
  let failure: unknown;
  for (const isEarly of version === 0 ? [true, false] : [false]) {
    try {
      readings.push(new Unpacker(packed, isEarly).run());
    } catch (error) {
      if (!(error instanceof UnityError)) throw error;
      failure = error;
    }
  }
  const [best, other] = readings.sort((a, b) => a.oddIds - b.oddIds);
  if (!best) throw failure;
  if (other?.oddIds === best.oddIds && other.words.some((word, i) => word !== best.words[i])) {
    throw new UnityError("UNSUPPORTED", "both variants of SMOL-V fit its data, and they give different programs");
  }
  return bytesOfView(best.words);
}

const withSign = (zigzag: number): number => (zigzag >>> 1) ^ -(zigzag & 1);

/** Unpacks a stream on the assumption that it is of one particular variant. */
class Unpacker {
  readonly words: Uint32Array;
  /** How many operands name an id that is not defined, or is not a pointer where one is needed. */
  oddIds: number = 0;
  private readonly reader: ByteReader;
  private readonly isEarly: boolean;
  private readonly knownOpcodes: number;
  /** The opcode that defined each id. */
  private readonly defined = new Map<number, number>();
  private readonly decorated: number[] = [];
  private written: number = SPIR_V_HEADER_WORDS;
  private latestResult: number = 0;

  constructor(packed: Uint8Array, isEarly: boolean) {
    this.reader = new ByteReader(packed, true);
    this.isEarly = isEarly;
    const [, version, generator, bound, schema, size] = Array.from({ length: 6 }, () => this.reader.u32());
    if (size % 4 !== 0 || size < 4 * SPIR_V_HEADER_WORDS || size > packed.length * MOST_GROWTH) {
      throw new UnityError("CORRUPT", `${packed.length} bytes of SMOL-V cannot unpack to the ${size} that they state`);
    }
    this.knownOpcodes = KNOWN_OPCODES[version >>> 24];
    this.words = new Uint32Array(size / 4);
    this.words.set([SPIR_V_MAGIC, version & 0xffffff, generator, bound, schema]);
  }

  run(): this {
    while (this.reader.remaining > 0) this.instruction();
    if (this.written < this.words.length) {
      throw new UnityError("TRUNCATED", `its SMOL-V data holds ${this.written} of ${this.words.length} words`);
    }
    this.oddIds += this.decorated.filter((id) => !this.defined.has(id)).length;
    return this;
  }

  private instruction(): void {
    // From the lowest bit: 4 bits of the opcode, 4 of the length, 12 more of the opcode, and 12 more of the length.
    const head = this.varint();
    const number = (head & 0xf) | ((head >>> 4) & 0xfff0);
    const stored = TRADED.get(number) ?? number;
    const length = (((head >>> 4) & 0xf) | ((head >>> 20) << 4)) + (LEAST_WORDS.get(stored) ?? 1);
    if (stored === MEMBER_DECORATE && !this.isEarly) {
      this.memberDecorations();
      return;
    }
    const opcode = stored === SWIZZLE ? VECTOR_SHUFFLE : stored;
    const layout = opcode < this.knownOpcodes ? OPERAND_LAYOUTS[opcode] : WHOLE_WORDS;
    const end = this.begin(opcode, length);
    if (layout.hasType) this.put(this.varint());
    if (layout.hasResult) {
      this.latestResult = (this.latestResult + withSign(this.varint())) >>> 0;
      this.put(this.latestResult);
    }
    if (opcode === DECORATE || opcode === MEMBER_DECORATE) this.put(this.decorationTarget());
    for (let i = 0; i < layout.distances && this.written < end; i++) this.put(this.operandId(opcode, i));
    if (layout.hasResult) this.defined.set(this.latestResult, opcode);
    if (stored === SWIZZLE && length <= 9) {
      const components = this.reader.u8();
      for (let shift = 6; this.written < end; shift -= 2) this.put((components >> shift) & 3);
    }
    while (this.written < end) this.put(layout.hasVarints ? this.varint() : this.reader.u32());
    if (this.written > end) throw new UnityError("CORRUPT", `a SPIR-V instruction of opcode ${opcode} is too short`);
  }

  private operandId(opcode: number, index: number): number {
    const isControlFlow = CONTROL_FLOW.has(opcode);
    const distance = this.varint();
    const id = (this.latestResult - (this.isEarly && !isControlFlow ? distance : withSign(distance))) >>> 0;
    // Labels and functions may be defined after their use.
    if (isControlFlow || (opcode === FUNCTION_CALL && index === 0)) return id;
    const source = this.defined.get(id);
    const needsPointer = index === 0 && (opcode === LOAD || opcode === STORE || opcode === ACCESS_CHAIN);
    if (source === undefined || (needsPointer && !GIVES_POINTER.has(source))) this.oddIds++;
    return id;
  }

  private decorationTarget(): number {
    const step = this.varint();
    const id = ((this.decorated.at(-1) ?? 0) + (this.isEarly ? step : withSign(step))) >>> 0;
    this.decorated.push(id);
    return id;
  }

  /** The later variant stores the decorations of one struct's members as a single run. */
  private memberDecorations(): void {
    const struct = this.decorationTarget();
    let member = 0;
    let offset = 0;
    for (let left = this.reader.u8(); left > 0; left--) {
      member += this.varint();
      const decoration = this.varint();
      const end = this.begin(MEMBER_DECORATE, 4 + (impliedOperands(decoration) ?? this.varint()));
      for (const word of [struct, member, decoration]) this.put(word);
      if (decoration === OFFSET_DECORATION) {
        offset += this.varint();
        this.put(offset);
      }
      while (this.written < end) this.put(this.varint());
    }
  }

  /** Writes the first word of an instruction, and gives the index at which the instruction ends. */
  private begin(opcode: number, length: number): number {
    const end = this.written + length;
    if (length > 0xffff || end > this.words.length) {
      throw new UnityError("CORRUPT", `its SMOL-V data holds more than the ${this.words.length} words that it states`);
    }
    this.put((length << 16) | opcode);
    return end;
  }

  private put(word: number): void {
    this.words[this.written++] = word;
  }

  private varint(): number {
    let value = 0;
    for (let shift = 0; shift < 32; shift += 7) {
      const byte = this.reader.u8();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
    throw new UnityError("CORRUPT", "a number in its SMOL-V data is longer than 32 bits");
  }
}

/** The common decorations do not store how many operands they have. */
function impliedOperands(decoration: number): number | undefined {
  if (decoration <= 5 && decoration !== 1) return 0;
  return decoration >= 29 && decoration <= 37 ? 1 : undefined;
}
