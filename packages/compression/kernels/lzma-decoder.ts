// Decodes an LZMA stream in steps. Between steps, the caller keeps the whole state: a `Progress` followed by the model.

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
} from "./lzma/model";
import {
  code,
  input,
  range,
  readBit,
  readMatchedLiteral,
  readPlainBits,
  readReversedTree,
  readTree,
  setRegisters,
} from "./lzma/range-decoder";

const PAUSED = 0;
const END_MARKER = 1;
const OUTSIDE = 2;
const PROGRESS_SIZE: usize = 64;

/** The caller reads the first three fields. Distances are stored minus one. */
class Progress {
  consumed: u32;
  position: u32;
  code: u32;
  range: u32;
  state: u32;
  first: u32;
  second: u32;
  third: u32;
  fourth: u32;
  contextBits: u32;
  literalMask: u32;
  positionMask: u32;
  dictionarySize: u32;
}

/** The size of the state in bytes. `properties` is the stream's first byte, and must be valid. */
export function stateSize(properties: u32): usize {
  return PROGRESS_SIZE + LITERALS + (LITERAL_CONTEXT_SIZE << ((properties % 9) + ((properties / 9) % 5)));
}

export function begin(at: usize, properties: u32, dictionarySize: u32, firstCode: u32): void {
  memory.fill(at, 0, PROGRESS_SIZE);
  resetModel(at + PROGRESS_SIZE, at + stateSize(properties));
  const progress = changetype<Progress>(at);
  progress.code = firstCode;
  progress.range = u32.MAX_VALUE;
  progress.contextBits = properties % 9;
  progress.literalMask = (1 << ((properties / 9) % 5)) - 1;
  progress.positionMask = (1 << (properties / 45)) - 1;
  progress.dictionarySize = dictionarySize;
}

/**
 * Decodes until the input passes `inputStop` or the output reaches `outputStop`. The last symbol may read 32 bytes past
 * `inputStop`, and write 288 bytes past `outputStop`. The bytes from `history` to `output` must be the latest output:
 * all of it, or as much as the dictionary holds.
 */
export function decode(
  at: usize,
  inputStart: usize,
  inputStop: usize,
  history: usize,
  output: usize,
  outputStop: usize,
): i32 {
  const progress = changetype<Progress>(at);
  const model = at + PROGRESS_SIZE;
  const origin = output - progress.position;
  let state = progress.state;
  let distance = progress.first;
  let out = output;
  let status = PAUSED;
  let previous: u32 = out > history ? load<u8>(out - 1) : 0;
  setRegisters(progress.range, progress.code, inputStart);
  while (out < outputStop && input <= inputStop) {
    const position = <u32>(out - origin);
    const phase = position & progress.positionMask;
    const context = model + (state << 5) + (phase << 1);
    if (!inline.always(readBit(context + IS_MATCH))) {
      const index = (((position & progress.literalMask) << 8) | previous) >> (8 - progress.contextBits);
      const trees = model + LITERALS + index * LITERAL_CONTEXT_SIZE;
      if (state < LITERAL_STATES) previous = inline.always(readTree(trees, 256));
      else previous = inline.always(readMatchedLiteral(trees, load<u8>(out - distance - 1)));
      store<u8>(out++, previous);
      state = inline.always(afterLiteral(state));
      continue;
    }
    const choices = model + (state << 1);
    let length: u32 = 0;
    if (!inline.always(readBit(choices + IS_REPEAT))) {
      progress.fourth = progress.third;
      progress.third = progress.second;
      progress.second = distance;
      length = inline.always(readLength(model + MATCH_LENGTHS, phase));
      distance = inline.always(readDistance(model, length));
      state = inline.always(afterMatch(state));
    } else {
      if (inline.always(readBit(choices + IS_PAST_FIRST)))
        distance = inline.always(takeOlder(progress, choices, distance));
      else if (!inline.always(readBit(context + IS_LONG_REPEAT))) length = 1;
      if (length === 1) {
        state = inline.always(afterShortRepeat(state));
      } else {
        length = inline.always(readLength(model + REPEAT_LENGTHS, phase));
        state = inline.always(afterRepeat(state));
      }
    }
    if (distance >= <u32>(out - history) || distance >= progress.dictionarySize) {
      status = distance === u32.MAX_VALUE ? END_MARKER : OUTSIDE;
      break;
    }
    previous = inline.always(copyMatch(out, distance + 1, length));
    out += length;
  }
  progress.consumed = <u32>(input - inputStart);
  progress.position = <u32>(out - origin);
  progress.code = code;
  progress.range = range;
  progress.state = state;
  progress.first = distance;
  return status;
}

/** Moves one of the three distances before `latest` to the front. */
function takeOlder(progress: Progress, choices: usize, latest: u32): u32 {
  let distance = progress.second;
  if (inline.always(readBit(choices + IS_PAST_SECOND))) {
    distance = progress.third;
    if (inline.always(readBit(choices + IS_PAST_THIRD))) {
      distance = progress.fourth;
      progress.fourth = progress.third;
    }
    progress.third = progress.second;
  }
  progress.second = latest;
  return distance;
}

function readLength(model: usize, phase: u32): u32 {
  if (!inline.always(readBit(model)))
    return MIN_LENGTH + inline.always(readTree(model + SHORT_LENGTHS + (phase << 4), 8));
  if (!inline.always(readBit(model + 2)))
    return MIN_LENGTH + 8 + inline.always(readTree(model + MEDIUM_LENGTHS + (phase << 4), 8));
  return MIN_LENGTH + 16 + inline.always(readTree(model + LONG_LENGTHS, 256));
}

function readDistance(model: usize, length: u32): u32 {
  const slot = inline.always(readTree(model + SLOTS + (min<u32>(length - MIN_LENGTH, 3) << 7), 64));
  if (slot < 4) return slot;
  let bits = (slot >> 1) - 1;
  let base = (2 | (slot & 1)) << bits;
  let tree = model + NEAR_DISTANCES + ((base - slot) << 1);
  if (slot >= FIRST_FAR_SLOT) {
    base += inline.always(readPlainBits(bits - 4)) << 4;
    tree = model + ALIGNMENT;
    bits = 4;
  }
  return base + inline.always(readReversedTree(tree, bits));
}

/** Copies a match, and gives its last byte. */
function copyMatch(out: usize, distance: usize, length: u32): u32 {
  const end = out + length;
  if (distance >= 16 || distance >= length) {
    for (; out < end; out += 16) v128.store(out, v128.load(out - distance));
  } else if (distance === 1) {
    for (const run = v128.load8_splat(out - 1); out < end; out += 16) v128.store(out, run);
  } else {
    for (; out < end; out++) store<u8>(out, load<u8>(out - distance));
  }
  return load<u8>(end - 1);
}
