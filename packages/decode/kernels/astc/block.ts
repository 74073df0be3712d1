// One 2D ASTC block, after the Khronos Data Format Specification: decode_unorm8 for bytes and decode_float16 for
// floats. HDR endpoints are decoded in either case, and clamped to 0..1 for bytes.

import { blockMode, buildBlockModes } from "./block-mode";
import { hdrEndpoints, isHdrMode } from "./hdr-endpoints";
import { buildDigitTables, readSequence, sequenceLength } from "./integer-sequence";
import { ldrEndpoints } from "./ldr-endpoints";
import { fillPattern } from "./partitions";
import {
  buildQuantizationTables,
  colourRange,
  colourValues,
  MAX_COLOUR_VALUES,
  SMALLEST_COLOUR_RANGE,
} from "./quantization";
import { Block, ENDPOINTS, toPixel, writeLdrTexels, writeTexels } from "./texels";
import { buildGridPositions, readWeights } from "./weights";

const VOID_EXTENT: i32 = 0x1fc;
const BLOCK: usize = memory.data(offsetof<Block>(), 4);
const COLOUR_VALUES: usize = memory.data(32);

buildDigitTables();
buildQuantizationTables();
buildBlockModes();
buildGridPositions();

/**
 * Reads up to eight bits. They end at or below bit 104, since weights take 24 bits or more, so the load stays in the
 * block.
 */
function bitsAt(source: usize, start: i32, count: i32): i32 {
  return (i32(load<u16>(source + (start >> 3))) >> (start & 7)) & ((1 << count) - 1);
}

function valueCount(endpointMode: i32): i32 {
  return ((endpointMode >> 2) + 1) * 2;
}

/** `field` is a base class, then a class bit for each partition, then two mode bits for each. */
function mixedEndpointModes(field: i32, partitions: i32): i32 {
  let modes = 0;
  for (let i = 0; i < partitions; i++) {
    const modeClass = (field & 3) - 1 + ((field >> (2 + i)) & 1);
    modes |= ((modeClass << 2) | ((field >> (2 + partitions + 2 * i)) & 3)) << (4 * i);
  }
  return modes;
}

/** Reads the colour data between bits `start` and `end` into `ENDPOINTS`. False if it is illegal. */
function readEndpoints(source: usize, block: Block, start: i32, end: i32): bool {
  let count = 0;
  for (let i = 0; i < block.partitions; i++) count += valueCount((block.endpointModes >> (4 * i)) & 15);
  if (count > MAX_COLOUR_VALUES || end < start) return false;
  const range = colourRange(count, end - start);
  if (range < SMALLEST_COLOUR_RANGE) return false;
  const high = load<u64>(source, 8);
  const low = (load<u64>(source) >> u64(start)) | (high << u64(64 - start));
  readSequence(low, high >> u64(start), sequenceLength(range, count), range, count, colourValues(range), COLOUR_VALUES);
  let values = COLOUR_VALUES;
  for (let i = 0; i < block.partitions; i++) {
    const mode = (block.endpointModes >> (4 * i)) & 15;
    v128.store(ENDPOINTS + i * 16, isHdrMode(mode) ? hdrEndpoints(mode, values) : ldrEndpoints(mode, values));
    values += valueCount(mode);
  }
  return true;
}

/** Unpacks a block that is not a void extent. Returns false if the block is illegal. */
function readBlock(source: usize, block: Block): bool {
  const header = load<i32>(source);
  const mode = blockMode(header & 0x7ff);
  const planes = i32(mode.planes);
  const partitions = ((header >> 11) & 3) + 1;
  if (planes === 0 || (planes === 2 && partitions === 4)) return false;
  if (i32(mode.gridWidth) > block.width || i32(mode.gridHeight) > block.height) return false;
  block.planes = planes;
  block.partitions = partitions;

  // Fields that do not fit into the header lie below the weights, and the colour data ends below them.
  let end = 128 - i32(mode.weightBits);
  const field = (header >> 23) & 63;
  if (partitions === 1) {
    block.endpointModes = (header >> 13) & 15;
  } else if ((field & 3) === 0) {
    block.endpointModes = ((field >> 2) * 0x1111) >> (16 - 4 * partitions);
  } else {
    const extraBits = 3 * partitions - 4;
    end -= extraBits;
    block.endpointModes = mixedEndpointModes(field | (bitsAt(source, end, extraBits) << 6), partitions);
  }
  block.channelPlanes = 0;
  if (planes === 2) {
    end -= 2;
    block.channelPlanes = 1 << (8 * bitsAt(source, end, 2));
  }

  block.weightPitch = readWeights(source, mode, block.width, block.height);
  if (partitions > 1) fillPattern((header >> 13) & 0x3ff, partitions, block.width, block.height);
  return readEndpoints(source, block, partitions === 1 ? 17 : 29, end);
}

function hasHdrEndpoints(block: Block): bool {
  for (let modes = block.endpointModes; modes !== 0; modes >>= 4) if (isHdrMode(modes & 15)) return true;
  return false;
}

function isLegalVoidExtent(header: u64): bool {
  if (header >> 10 === u64.MAX_VALUE >> 10) return true;
  const hasWidth = ((header >> 12) & 0x1fff) < ((header >> 25) & 0x1fff);
  const hasHeight = ((header >> 38) & 0x1fff) < header >> 51;
  return (header & 0xc00) === 0xc00 && hasWidth && hasHeight;
}

function fill(pixel: v128, target: usize, stride: isize, width: i32, height: i32, asFloats: bool): void {
  const pixels = asFloats ? pixel : i32x4.shuffle(pixel, pixel, 0, 0, 0, 0);
  const rowLength = width * (asFloats ? 16 : 4);
  for (let x = 0; x < rowLength; x += 16) {
    const column = target + min(x, rowLength - 16);
    for (let y = 0; y < height; y++) v128.store(column + y * stride, pixels);
  }
}

/** `width` and `height` are the block's, from 4 to 12. An illegal block is magenta. */
export function decodeAstcBlock(
  source: usize,
  target: usize,
  stride: isize,
  width: i32,
  height: i32,
  asFloats: bool,
): void {
  const header = load<u64>(source);
  if ((i32(header) & 0x1ff) === VOID_EXTENT && isLegalVoidExtent(header)) {
    const colour = v128.load16x4_u(source, 8);
    const pixel = toPixel(colour, i32x4.splat(header & 0x200 ? -1 : 0), asFloats);
    fill(pixel, target, stride, width, height, asFloats);
    return;
  }
  const block = changetype<Block>(BLOCK);
  block.width = width;
  block.height = height;
  if (!readBlock(source, block)) {
    fill(asFloats ? f32x4(1, 0, 1, 1) : i32x4.splat(0xffff00ff), target, stride, width, height, asFloats);
  } else if (asFloats || hasHdrEndpoints(block)) {
    writeTexels(block, target, stride, asFloats);
  } else {
    writeLdrTexels(block, target, stride);
  }
}
