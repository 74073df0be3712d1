import { CODE_SCRATCH_SIZE, CODE_SIZE, MAX_SYMBOLS } from "./huffman";

// The layout of the memory that the caller provides. Each part is large enough for any valid header.

/** A header states the width in 16 bits. */
const MAX_BLOCKS_ACROSS: usize = 16384;

export const LAYOUT_CODE: usize = 0;
export const COLOR_STEP_CODE: usize = CODE_SIZE;
export const COLOR_SELECTOR_CODE: usize = CODE_SIZE * 2;
export const ALPHA_STEP_CODE: usize = CODE_SIZE * 3;
export const ALPHA_SELECTOR_CODE: usize = CODE_SIZE * 4;
/** Palettes are read before the codes of the levels, and borrow their room. */
export const PALETTE_CODE: usize = LAYOUT_CODE;
export const GREEN_CODE: usize = COLOR_STEP_CODE;
export const CODE_SCRATCH: usize = CODE_SIZE * 5;

/** 4 bytes each. */
export const COLOR_ENDPOINTS: usize = CODE_SCRATCH + CODE_SCRATCH_SIZE;
/** 8 bytes each: the selectors as a block holds them, and for ETC then their transpose. */
export const COLOR_SELECTORS: usize = COLOR_ENDPOINTS + MAX_SYMBOLS * 4;
/** 2 bytes each. */
export const ALPHA_ENDPOINTS: usize = COLOR_SELECTORS + MAX_SYMBOLS * 8;
/** 16 bytes each: the 8 of an alpha block without its endpoints, and for ETC then their transpose. */
export const ALPHA_SELECTORS: usize = ALPHA_ENDPOINTS + MAX_SYMBOLS * 2;
/** 16 bytes for each column of blocks, which remember the choices of the row above. */
export const COLUMNS: usize = ALPHA_SELECTORS + MAX_SYMBOLS * 16;
export const WORKSPACE_SIZE: usize = COLUMNS + MAX_BLOCKS_ACROSS * 16;

/** The variants of crunch. src/texture/crunch-header.ts uses the same numbers. */
export const ORIGINAL_DXT: i32 = 0;
export const UNITY_DXT: i32 = 1;
export const UNITY_ETC: i32 = 2;
