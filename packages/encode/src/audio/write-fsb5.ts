import { alignUp, allocateBytes, ByteWriter, crc32, UnityError } from "@unity-asset-kit/core";
import { fsb5, type WavShape } from "@unity-asset-kit/decode";

const VERSION = 1;

const place = (value: number, [first]: fsb5.BitField): bigint => BigInt(value) << first;

/** A bank of one sound. `samples` are 16-bit, little-endian and interleaved. */
export function writePcmBank(shape: WavShape, samples: Uint8Array): Uint8Array {
  if (shape.length >= 2 ** fsb5.SOUND_FIELDS.length[1] || samples.length >= 2 ** 32 - fsb5.DATA_BLOCK_SIZE) {
    throw new UnityError("LIMIT", `${shape.length} samples are more than an FSB5 bank holds`);
  }
  const sound = soundHeader(shape);
  const dataStart = alignUp(fsb5.headerSize(VERSION) + sound.length, fsb5.DATA_BLOCK_SIZE);
  const dataSize = alignUp(samples.length, fsb5.DATA_BLOCK_SIZE);
  const header = new ByteWriter(true).string(fsb5.SIGNATURE).u32(VERSION).u32(1);
  header
    .u32(dataStart - fsb5.headerSize(VERSION))
    .u32(0)
    .u32(dataSize);
  header.u32(fsb5.CODECS.indexOf("PCM16")).u32(0).u32(0);
  // 16 bytes identify the bank, so those of different sounds must differ.
  header.u32(crc32(samples)).u32(shape.length).u32(shape.rate).u32(shape.channels);
  const bank = allocateBytes(dataStart + dataSize);
  bank.set(header.toBytes());
  bank.set(sound, fsb5.headerSize(VERSION));
  bank.set(samples, dataStart);
  return bank;
}

/** A rate or a channel count that has no code goes in a chunk. */
function soundHeader({ channels, rate, length }: WavShape): Uint8Array {
  const [rateIndex, channelCode] = [fsb5.RATES.indexOf(rate), fsb5.CHANNEL_COUNTS.indexOf(channels)];
  const chunks: [type: number, data: Uint8Array][] = [];
  if (channelCode < 0) chunks.push([fsb5.Chunk.channels, Uint8Array.of(channels)]);
  if (rateIndex < 0) chunks.push([fsb5.Chunk.rate, new ByteWriter(true).u32(rate).toBytes()]);
  const writer = new ByteWriter(true).u64(
    place(Math.min(chunks.length, 1), fsb5.SOUND_FIELDS.hasChunks) |
      place(Math.max(rateIndex, 0), fsb5.SOUND_FIELDS.rateIndex) |
      place(Math.max(channelCode, 0), fsb5.SOUND_FIELDS.channelCode) |
      place(length, fsb5.SOUND_FIELDS.length),
  );
  for (const [index, [type, data]] of chunks.entries()) {
    const hasNext = place(index + 1 < chunks.length ? 1 : 0, fsb5.CHUNK_FIELDS.hasNext);
    writer
      .u32(Number(hasNext | place(data.length, fsb5.CHUNK_FIELDS.size) | place(type, fsb5.CHUNK_FIELDS.type)))
      .bytes(data);
  }
  return writer.toBytes();
}
