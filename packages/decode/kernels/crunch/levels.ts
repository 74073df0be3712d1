import { openSection, overran } from "./bits";
import { readCode, readSymbol } from "./huffman";
import {
  ALPHA_ENDPOINTS,
  ALPHA_SELECTOR_CODE,
  ALPHA_SELECTORS,
  ALPHA_STEP_CODE,
  CODE_SCRATCH,
  COLOR_ENDPOINTS,
  COLOR_SELECTOR_CODE,
  COLOR_SELECTORS,
  COLOR_STEP_CODE,
  COLUMNS,
  LAYOUT_CODE,
  ORIGINAL_DXT,
  UNITY_DXT,
} from "./workspace";

// A level is palette indices for a grid of blocks that is padded to even sides. Faces follow one another with no
// mark between them, so each is written over the last until the wanted one is reached.

/** The sizes of the palettes; those of alpha are 0 where there is none. */
let colors: i32 = 0;
let colorSelectors: i32 = 0;
let alphas: i32 = 0;
let alphaSelectors: i32 = 0;

/**
 * For each way that 2x2 blocks can share endpoints, the pair that each block takes: one hex digit each, from the right.
 */
const TILINGS: usize = memory.data<u16>([0x0000, 0x1100, 0x1010, 0x2100, 0x0021, 0x2010, 0x0201, 0x3210]);
const TILE_COUNTS: u32 = 0x43333221;

// In Unity's variant, where a block takes its endpoints from. The value 1 means the previous block.
const NEW: i32 = 0;
const ABOVE: i32 = 2;
const ABOVE_LEFT: i32 = 3;

export function readLevelCodes(
  work: usize,
  section: usize,
  size: i32,
  scheme: i32,
  colorCount: i32,
  colorSelectorCount: i32,
  alphaCount: i32,
  alphaSelectorCount: i32,
): bool {
  colors = colorCount;
  colorSelectors = colorSelectorCount;
  alphas = alphaCount;
  alphaSelectors = alphaSelectorCount;
  openSection(section, size);
  const scratch = work + CODE_SCRATCH;
  return (
    readCode(work + LAYOUT_CODE, scheme === ORIGINAL_DXT ? 512 : 256, scratch) &&
    readCode(work + COLOR_STEP_CODE, colors, scratch) &&
    readCode(work + COLOR_SELECTOR_CODE, colorSelectors, scratch) &&
    (alphas === 0 ||
      (readCode(work + ALPHA_STEP_CODE, alphas, scratch) &&
        readCode(work + ALPHA_SELECTOR_CODE, alphaSelectors, scratch)))
  );
}

/** Writes `across * down` blocks, of 16 bytes with alpha and 8 without. */
export function readLevel(
  work: usize,
  section: usize,
  size: i32,
  scheme: i32,
  across: i32,
  down: i32,
  face: i32,
  out: usize,
): bool {
  openSection(section, size);
  memory.fill(work + COLUMNS, 0, ((across + 1) & ~1) << 4);
  if (scheme === ORIGINAL_DXT) readOriginalDxt(work, across, down, face, out);
  else if (scheme === UNITY_DXT) readUnityDxt(work, across, down, face, out);
  else readUnityEtc(work, across, down, face, out);
  return !overran();
}

/** Adds the next symbol to an index, modulo `count`. Both are below `count`, so one subtraction is enough. */
function step(index: i32, code: usize, count: i32): i32 {
  const sum = index + inline.always(readSymbol(code));
  return select(sum - count, sum, sum >= count);
}

/** Advances a choice of endpoints, which has the colour's index in its low half and the alpha's in its high half. */
function stepChoice(work: usize, choice: i32): i32 {
  const color = inline.always(step(choice & 0xffff, work + COLOR_STEP_CODE, colors));
  return alphas ? color | (inline.always(step(choice >> 16, work + ALPHA_STEP_CODE, alphas)) << 16) : color;
}

function writeAlpha(work: usize, block: usize, endpoints: i32, selectorOffset: i32): void {
  const pair = load<u16>(work + (endpoints << 1), ALPHA_ENDPOINTS) as u64;
  store<u64>(block, pair | load<u64>(work + selectorOffset, ALPHA_SELECTORS));
}

function writeDxt(
  work: usize,
  out: usize,
  place: i32,
  color: i32,
  selector: i32,
  alpha: i32,
  alphaSelector: i32,
): void {
  const block = out + (alphas ? (place << 4) + 8 : place << 3);
  if (alphas) inline.always(writeAlpha(work, block - 8, alpha, alphaSelector << 4));
  store<u32>(block, load<u32>(work + (color << 2), COLOR_ENDPOINTS));
  store<u32>(block, load<u32>(work + (selector << 3), COLOR_SELECTORS), 4);
}

/** Chunks of 2x2 blocks, with every other row of chunks from right to left. One symbol tiles three chunks. */
function readOriginalDxt(work: usize, across: i32, down: i32, face: i32, out: usize): void {
  const chunks = (across + 1) >> 1;
  let tilings = 1;
  let color = 0;
  let selector = 0;
  let alpha = 0;
  let alphaSelector = 0;
  for (let pass = 0; pass <= face; pass++) {
    for (let top = 0; top < down; top += 2) {
      for (let chunk = 0; chunk < chunks; chunk++) {
        if (tilings === 1) tilings = readSymbol(work + LAYOUT_CODE) | 512;
        const tiling = load<u16>(TILINGS + ((tilings & 7) << 1)) as i32;
        const end = (((TILE_COUNTS >> ((tilings & 7) << 2)) & 7) << 4) as i32;
        tilings >>= 3;
        let tileAlphas: u64 = 0;
        let tileColors: u64 = 0;
        for (let shift = 0; alphas && shift < end; shift += 16) {
          alpha = inline.always(step(alpha, work + ALPHA_STEP_CODE, alphas));
          tileAlphas |= (alpha as u64) << shift;
        }
        for (let shift = 0; shift < end; shift += 16) {
          color = inline.always(step(color, work + COLOR_STEP_CODE, colors));
          tileColors |= (color as u64) << shift;
        }
        const left = (top & 2 ? chunks - 1 - chunk : chunk) << 1;
        for (let corner = 0; corner < 4; corner++) {
          if (alphas) alphaSelector = inline.always(step(alphaSelector, work + ALPHA_SELECTOR_CODE, alphaSelectors));
          selector = inline.always(step(selector, work + COLOR_SELECTOR_CODE, colorSelectors));
          const x = left + (corner & 1);
          const y = top + (corner >> 1);
          if (x >= across || y >= down) continue;
          const shift = ((tiling >> (corner << 2)) & 3) << 4;
          const ownColor = ((tileColors >> shift) as i32) & 0xffff;
          const ownAlpha = ((tileAlphas >> shift) as i32) & 0xffff;
          inline.always(writeDxt(work, out, y * across + x, ownColor, selector, ownAlpha, alphaSelector));
        }
      }
    }
  }
}

/** Rows of blocks. One symbol gives the sources of 2x2 blocks, column by column. */
function readUnityDxt(work: usize, across: i32, down: i32, face: i32, out: usize): void {
  let choice = 0;
  let sources = 0;
  for (let pass = 0; pass <= face; pass++) {
    for (let y = 0; y < ((down + 1) & ~1); y++) {
      for (let x = 0; x < ((across + 1) & ~1); x++) {
        const column = work + COLUMNS + (x << 4);
        if (y & 1) sources = load<i32>(column, 4);
        else {
          sources = x & 1 ? sources >> 4 : inline.always(readSymbol(work + LAYOUT_CODE));
          store<i32>(column, sources >> 2, 4);
        }
        const source = sources & 3;
        if (source === NEW) choice = inline.always(stepChoice(work, choice));
        else choice = select(load<i32>(column), choice, source >= ABOVE);
        store<i32>(column, choice);
        const selector = inline.always(readSymbol(work + COLOR_SELECTOR_CODE));
        const alphaSelector = alphas ? inline.always(readSymbol(work + ALPHA_SELECTOR_CODE)) : 0;
        if (x >= across || y >= down) continue;
        inline.always(writeDxt(work, out, y * across + x, choice & 0xffff, selector, choice >> 16, alphaSelector));
      }
    }
  }
}

/** Rows of blocks, each of two halves with a colour of their own. One symbol covers a block and the one below it. */
function readUnityEtc(work: usize, across: i32, down: i32, face: i32, out: usize): void {
  let choice = 0;
  let aboveLeft = 0;
  for (let pass = 0; pass <= face; pass++) {
    for (let y = 0; y < ((down + 1) & ~1); y++) {
      for (let x = 0; x < ((across + 1) & ~1); x++) {
        const column = work + COLUMNS + (x << 4);
        const sources = y & 1 ? load<i32>(column, 4) : inline.always(readSymbol(work + LAYOUT_CODE));
        store<i32>(column, sources >> 2, 4);
        const source = sources & 3;
        if (source === NEW) choice = inline.always(stepChoice(work, choice));
        else choice = select(select(aboveLeft, load<i32>(column), source === ABOVE_LEFT), choice, source >= ABOVE);
        store<i32>(column, choice);
        const first = load<u32>(work + ((choice & 0xffff) << 2), COLOR_ENDPOINTS);
        const selector = inline.always(readSymbol(work + COLOR_SELECTOR_CODE));
        const alphaSelector = alphas ? inline.always(readSymbol(work + ALPHA_SELECTOR_CODE)) : 0;

        // 0 is one colour for both halves, 1 a second one below the first, and 2 a second one beside it.
        const split = (sources >> 4) & 3;
        if (split) choice = (choice & ~0xffff) | inline.always(step(choice & 0xffff, work + COLOR_STEP_CODE, colors));
        aboveLeft = load<i32>(column, 8);
        store<i32>(column, choice, 8);
        if (x >= across || y >= down) continue;

        const flip = (split >> 1) ^ 1;
        const place = y * across + x;
        const block = out + (alphas ? (place << 4) + 8 : place << 3);
        if (alphas) inline.always(writeAlpha(work, block - 8, choice >> 16, (alphaSelector << 4) + (flip << 3)));
        const second = load<u32>(work + ((choice & 0xffff) << 2), COLOR_ENDPOINTS);
        store<u32>(block, inline.always(etcColors(first, second)) | (flip << 24));
        store<u32>(block, load<u32>(work + (selector << 3) + (flip << 2), COLOR_SELECTORS), 4);
      }
    }
  }
}

/** The first four bytes of a block: differential where all three differences lie in -4 to 3, else 4 bits a channel. */
function etcColors(first: u32, second: u32): u32 {
  const tables = ((first & 0x7000000) << 5) | ((second & 0x7000000) << 2);
  // Each byte is 64 + 4 + the difference, so none borrows from the next.
  const differences = (second & 0xffffff) + 0x444444 - (first & 0xffffff);
  const differential = ((first & 0x1f1f1f) << 3) | ((differences ^ 0x040404) & 0x070707) | 0x2000000;
  const individual = ((first & 0x1e1e1e) << 3) | ((second & 0x1e1e1e) >> 1);
  return tables | select(differential, individual, (differences & 0xf8f8f8) === 0x404040);
}
