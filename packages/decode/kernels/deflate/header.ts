import { writeBits } from "./bits";
import { buildCode, get, set, tally } from "./huffman";
import { DISTANCE_SYMBOLS, DISTANCES, LITERAL_SYMBOLS, LITERALS } from "./symbols";

const DYNAMIC_CODES = 2;
const LENGTH_SYMBOLS: u32 = 19;
const REPEAT: u32 = 16;
const FEW_ZEROS: u32 = 17;
const MANY_ZEROS: u32 = 18;
const LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
const LENGTH_CODE = memory.data(19 * 4, 4);
/** `extra << 16 | extra bits << 8 | symbol` */
const RUNS = memory.data((286 + 30) * 4, 4);

let runs: u32 = 0;

function addRun(symbol: u32, extra: u32, extraBits: u32): void {
  set(RUNS, runs++, (extra << 16) | (extraBits << 8) | symbol);
  tally(LENGTH_CODE, symbol);
}

/** Run-length encodes an alphabet's code lengths, without trailing zeros. Returns how many lengths it encoded. */
function listLengths(alphabet: usize, size: u32): u32 {
  while (get(alphabet, size - 1) === 0) size--;
  for (let at: u32 = 0, previous: u32 = 0; at < size; ) {
    const length = get(alphabet, at) & 0xff;
    const most = min<u32>(size - at, length === 0 ? 138 : length === previous ? 6 : 1);
    let run: u32 = 1;
    while (run < most && (get(alphabet, at + run) & 0xff) === length) run++;
    if (run < 3) {
      run = 1;
      addRun(length, 0, 0);
    } else if (length > 0) addRun(REPEAT, run - 3, 2);
    else if (run < 11) addRun(FEW_ZEROS, run - 3, 3);
    else addRun(MANY_ZEROS, run - 11, 7);
    previous = length;
    at += run;
  }
  return size;
}

/** Begins a block, and describes its two codes (RFC 1951, 3.2.7). */
export function writeHeader(isLast: bool): void {
  runs = 0;
  memory.fill(LENGTH_CODE, 0, LENGTH_SYMBOLS * 4);
  writeBits(<u64>isLast | (DYNAMIC_CODES << 1), 3);
  writeBits(listLengths(LITERALS, LITERAL_SYMBOLS) - 257, 5);
  writeBits(listLengths(DISTANCES, DISTANCE_SYMBOLS) - 1, 5);
  buildCode(LENGTH_CODE, LENGTH_SYMBOLS, 7);
  writeBits(LENGTH_SYMBOLS - 4, 4);
  for (let i: u32 = 0; i < LENGTH_SYMBOLS; i++) writeBits(get(LENGTH_CODE, load<u8>(LENGTH_ORDER + i)) & 0xff, 3);
  for (let i: u32 = 0; i < runs; i++) {
    const run = get(RUNS, i);
    const entry = get(LENGTH_CODE, run & 0xff);
    writeBits(entry >> 8, entry & 0xff);
    writeBits(run >> 16, (run >> 8) & 0xff);
  }
}
