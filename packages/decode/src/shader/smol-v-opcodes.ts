// How SMOL-V stores the operands of each SPIR-V instruction. These lists are part of the format, and in places they
// differ from SPIR-V's own grammar, so they cannot be derived from it.

/** How the words of an instruction are stored, in their order. */
export interface OperandLayout {
  hasType: boolean;
  hasResult: boolean;
  /** Up to this many operands are stored as their distance from the latest result id. */
  distances: number;
  /** The other operands are varints, and not whole words. */
  hasVarints: boolean;
}

/** How many opcodes have a layout, by the version in the header. Later opcodes are stored as whole words. */
export const KNOWN_OPCODES: readonly number[] = [331, 367];

const WITHOUT_RESULT = opcodes(
  "0 2-8 10 14-17 39 56 62-64 71-72 74-75 99 218-221 224-225 228 246-247 249-257 260 280-281 287-288 297-298 " +
    "301-302 317 319 329 331-332",
);
const WITH_UNTYPED_RESULT = opcodes("11 19-38 73 248");
const WITH_VARINTS = opcodes(
  "3 8 12-17 19-39 45 54 59 61-62 65 71-72 77-79 81-82 87-99 123 246-247 250 305-315 328-329 331-366",
);
const WITH_DISTANCES: readonly [count: number, opcodes: Set<number>][] = [
  [1, opcodes("61 77 81 83 100-102 104 106-107 109-124 126-127 154-160 168 200 204-205 247 249 316 333-366")],
  [
    2,
    opcodes("13 62 78-79 82 87-88 91-92 95 98 103 105 128-152 161-167 170-191 194-199 225 246 305-306 309-310 313 329"),
  ],
  [3, opcodes("89-90 93-94 96-97 99 169 202-203 224 250 307-308 311-312 314-315")],
  [4, opcodes("201")],
  [9, opcodes("44 51 57 80")],
];

export const WHOLE_WORDS: OperandLayout = { hasType: false, hasResult: false, distances: 0, hasVarints: false };

export const OPERAND_LAYOUTS: readonly OperandLayout[] = Array.from(
  { length: Math.max(...KNOWN_OPCODES) },
  (_, opcode) => ({
    hasType: !WITHOUT_RESULT.has(opcode) && !WITH_UNTYPED_RESULT.has(opcode),
    hasResult: !WITHOUT_RESULT.has(opcode),
    distances: WITH_DISTANCES.find(([, members]) => members.has(opcode))?.[0] ?? 0,
    hasVarints: WITH_VARINTS.has(opcode),
  }),
);

/** Reads a list such as "1 4-7". */
function opcodes(list: string): Set<number> {
  return new Set(
    list.split(" ").flatMap((range) => {
      const [first, last = first] = range.split("-").map(Number);
      return Array.from({ length: last - first + 1 }, (_, i) => first + i);
    }),
  );
}
