// Writes LZMA's symbols with the properties that Unity uses: lc = 3, lp = 0 and pb = 2.

import {
  ALIGNMENT,
  afterLiteral,
  afterMatch,
  afterRepeat,
  afterShortRepeat,
  FIRST_FAR_SLOT,
  IS_LONG_REPEAT,
  IS_MATCH,
  IS_PAST_FIRST,
  IS_PAST_SECOND,
  IS_PAST_THIRD,
  IS_REPEAT,
  LITERAL_CONTEXT_SIZE,
  LITERAL_STATES,
  LITERALS,
  LONG_LENGTHS,
  MATCH_LENGTHS,
  MEDIUM_LENGTHS,
  MIN_LENGTH,
  NEAR_DISTANCES,
  REPEAT_LENGTHS,
  resetModel,
  SHORT_LENGTHS,
  SLOTS,
} from "./model";
import { writeBit, writeMatchedLiteral, writePlainBits, writeReversedTree, writeTree } from "./range-encoder";

const MODEL_SIZE = <i32>(LITERALS + 8 * LITERAL_CONTEXT_SIZE);
const MODEL = memory.data(MODEL_SIZE, 16);
const RECENT = memory.data<u32>([1, 1, 1, 1]);
let state: u32 = 0;
resetModel(MODEL, MODEL + MODEL_SIZE);

/** One of the last four distances, the latest first. */
export function recentDistance(rank: u32): u32 {
  return load<u32>(RECENT + (rank << 2));
}

function moveToFront(rank: u32, distance: u32): void {
  for (; rank > 0; rank--) store<u32>(RECENT + (rank << 2), recentDistance(rank - 1));
  store<u32>(RECENT, distance);
}

function contextOf(position: u32): usize {
  return MODEL + (state << 5) + ((position & 3) << 1);
}

/** The byte before the stream's first must be zero. */
export function writeLiteral(at: usize, position: u32): void {
  writeBit(contextOf(position) + IS_MATCH, false);
  const trees = MODEL + LITERALS + (<usize>load<u8>(at - 1) >> 5) * LITERAL_CONTEXT_SIZE;
  if (state < LITERAL_STATES) writeTree(trees, 8, load<u8>(at));
  else writeMatchedLiteral(trees, load<u8>(at - recentDistance(0)), load<u8>(at));
  state = afterLiteral(state);
}

/** Only rank 0 can have a length of 1. */
export function writeRepeat(position: u32, rank: u32, length: u32): void {
  const choices = MODEL + (state << 1);
  writeBit(contextOf(position) + IS_MATCH, true);
  writeBit(choices + IS_REPEAT, true);
  writeBit(choices + IS_PAST_FIRST, rank > 0);
  if (rank === 0) writeBit(contextOf(position) + IS_LONG_REPEAT, length > 1);
  else writeBit(choices + IS_PAST_SECOND, rank > 1);
  if (rank > 1) writeBit(choices + IS_PAST_THIRD, rank > 2);
  if (length > 1) writeLength(MODEL + REPEAT_LENGTHS, position, length);
  moveToFront(rank, recentDistance(rank));
  state = length > 1 ? afterRepeat(state) : afterShortRepeat(state);
}

export function writeMatch(position: u32, distance: u32, length: u32): void {
  writeBit(contextOf(position) + IS_MATCH, true);
  writeBit(MODEL + (state << 1) + IS_REPEAT, false);
  writeLength(MODEL + MATCH_LENGTHS, position, length);
  writeDistance(distance - 1, length);
  moveToFront(3, distance);
  state = afterMatch(state);
}

function writeLength(model: usize, position: u32, length: u32): void {
  const value = length - MIN_LENGTH;
  writeBit(model, value >= 8);
  if (value >= 8) writeBit(model + 2, value >= 16);
  if (value >= 16) writeTree(model + LONG_LENGTHS, 8, value - 16);
  else writeTree(model + (value < 8 ? SHORT_LENGTHS : MEDIUM_LENGTHS) + ((position & 3) << 4), 3, value & 7);
}

function writeDistance(value: u32, length: u32): void {
  const bits: u32 = 30 - clz(value | 2);
  const slot = (bits << 1) + (value >> bits);
  writeTree(MODEL + SLOTS + (min<u32>(length - MIN_LENGTH, 3) << 7), 6, slot);
  const base = (value >> bits) << bits;
  if (slot < FIRST_FAR_SLOT) {
    writeReversedTree(MODEL + NEAR_DISTANCES + ((base - slot) << 1), bits, value);
  } else {
    writePlainBits(bits - 4, value >> 4);
    writeReversedTree(MODEL + ALIGNMENT, 4, value);
  }
}
