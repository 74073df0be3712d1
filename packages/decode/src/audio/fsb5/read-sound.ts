import { ByteReader, UnityError } from "@unity-asset-kit/core";
import {
  type BitField,
  CHANNEL_COUNTS,
  CHUNK_FIELDS,
  Chunk,
  DATA_BLOCK_SIZE,
  headerSize,
  RATES,
  SIGNATURE,
  SOUND_FIELDS,
  type Sound,
} from "./format";

// A WAV header states the bytes per second in 32 bits, and this rate still fits with 255 channels.
const HIGHEST_RATE = 4_000_000;

interface SoundHeader {
  bits: bigint;
  chunks: Map<number, Uint8Array>;
}

function field(bits: bigint, [first, width]: BitField): number {
  return Number(BigInt.asUintN(width, bits >> first));
}

function readSoundHeader(reader: ByteReader): SoundHeader {
  const bits = reader.u64();
  const chunks = new Map<number, Uint8Array>();
  for (let more = field(bits, SOUND_FIELDS.hasChunks); more; ) {
    const chunk = BigInt(reader.u32());
    chunks.set(field(chunk, CHUNK_FIELDS.type), reader.bytes(field(chunk, CHUNK_FIELDS.size)));
    more = field(chunk, CHUNK_FIELDS.hasNext);
  }
  return { bits, chunks };
}

function dataOffset({ bits }: SoundHeader): number {
  return field(bits, SOUND_FIELDS.dataBlock) * DATA_BLOCK_SIZE;
}

export function readSound(bank: Uint8Array, index: number): Sound {
  const reader = new ByteReader(bank, true);
  reader.skip(SIGNATURE.length);
  const version = reader.u32();
  if (version > 1) throw new UnityError("UNSUPPORTED", `FSB5 version ${version} is not known`);
  const [count, headersSize, namesSize, dataSize, codec, , flags] = Array.from({ length: 7 }, () => reader.u32());
  if (index < 0 || index >= count) {
    throw new UnityError("CORRUPT", `the clip is sound ${index} of an FSB5 bank that holds ${count}`);
  }
  reader.skip(headerSize(version) - (bank.length - reader.remaining));
  const headers = new ByteReader(reader.bytes(headersSize), true);
  reader.skip(namesSize);
  const data = reader.bytes(dataSize);

  for (let skipped = 0; skipped < index; skipped++) readSoundHeader(headers);
  const header = readSoundHeader(headers);
  const start = dataOffset(header);
  const end = index + 1 < count ? dataOffset(readSoundHeader(headers)) : dataSize;
  if (start > end || end > dataSize) {
    throw new UnityError("CORRUPT", `the sound lies at ${start} to ${end} of an FSB5 bank's ${dataSize} bytes of data`);
  }

  const { bits, chunks } = header;
  const channelChunk = chunks.get(Chunk.channels);
  const rateChunk = chunks.get(Chunk.rate);
  const channels = channelChunk ? channelChunk[0] : CHANNEL_COUNTS[field(bits, SOUND_FIELDS.channelCode)];
  const rate = rateChunk ? new ByteReader(rateChunk, true).u32() : RATES[field(bits, SOUND_FIELDS.rateIndex)];
  if (!channels) throw new UnityError("CORRUPT", "the FSB5 sound has no channels");
  if (!rate || rate > HIGHEST_RATE) throw new UnityError("CORRUPT", "the FSB5 sound has no valid sample rate");
  const length = field(bits, SOUND_FIELDS.length);
  return { codec, flags: version === 0 ? 0 : flags, channels, rate, length, chunks, data: data.subarray(start, end) };
}

/** Call this before allocating memory for the length that a sound states. */
export function checkDataSize({ data, length }: Sound, needed: number): void {
  if (data.length >= needed) return;
  throw new UnityError("TRUNCATED", `${length} samples need ${needed} bytes, but the FSB5 sound has ${data.length}`);
}
