// The byte offsets of LZMA's adaptive probabilities, which have 16 bits each. The decoder and encoder share them.

export const PROBABILITY_BITS: u32 = 11;
export const CERTAIN: u32 = 1 << PROBABILITY_BITS;
export const ADAPTATION: u32 = 5;
/** The range coder moves on by a byte when its range falls below this. */
export const TOP: u32 = 1 << 24;

/** These two tables are indexed by the state and by the position's low bits. */
export const IS_MATCH: usize = 0;
export const IS_LONG_REPEAT: usize = IS_MATCH + 12 * 32;
/** These four tables are indexed by the state. */
export const IS_REPEAT: usize = IS_LONG_REPEAT + 12 * 32;
export const IS_PAST_FIRST: usize = IS_REPEAT + 24;
export const IS_PAST_SECOND: usize = IS_PAST_FIRST + 24;
export const IS_PAST_THIRD: usize = IS_PAST_SECOND + 24;
/** Four trees of six bits. The match's length selects one. */
export const SLOTS: usize = IS_PAST_THIRD + 24;
export const NEAR_DISTANCES: usize = SLOTS + 4 * 128;
export const ALIGNMENT: usize = NEAR_DISTANCES + 256;
export const MATCH_LENGTHS: usize = ALIGNMENT + 32;
/** A length's model is two choices, then short and medium trees by position, and one long tree. */
export const SHORT_LENGTHS: usize = 4;
export const MEDIUM_LENGTHS: usize = SHORT_LENGTHS + 16 * 16;
export const LONG_LENGTHS: usize = MEDIUM_LENGTHS + 16 * 16;
export const REPEAT_LENGTHS: usize = MATCH_LENGTHS + LONG_LENGTHS + 512;
export const LITERALS: usize = REPEAT_LENGTHS + LONG_LENGTHS + 512;
export const LITERAL_CONTEXT_SIZE: usize = 0x600;

export const MIN_LENGTH: u32 = 2;
export const MAX_LENGTH: u32 = 273;
/** From this slot on, a distance's middle bits are stored as they are. */
export const FIRST_FAR_SLOT: u32 = 14;
/** In the states below this, the last symbol was a literal. */
export const LITERAL_STATES: u32 = 7;

export function resetModel(at: usize, end: usize): void {
  for (; at < end; at += 2) store<u16>(at, CERTAIN >> 1);
}

export function afterLiteral(state: u32): u32 {
  return state < 4 ? 0 : state - (state < 10 ? 3 : 6);
}

export function afterMatch(state: u32): u32 {
  return state < LITERAL_STATES ? 7 : 10;
}

export function afterRepeat(state: u32): u32 {
  return state < LITERAL_STATES ? 8 : 11;
}

export function afterShortRepeat(state: u32): u32 {
  return state < LITERAL_STATES ? 9 : 11;
}

/** Updates the probability of a 0 after `bit` was coded. It has no branch, because these bits are unpredictable. */
export function adapted(probability: u32, bit: bool): u32 {
  return probability + <u32>(<i32>(select<u32>((1 << ADAPTATION) - 1, CERTAIN, bit) - probability) >> ADAPTATION);
}
