import { alignUp, allocateBytes, ByteWriter, crc32, UnityError } from "@unity-asset-kit/core";
import { fsb5, type VorbisStream, type WavShape } from "@unity-asset-kit/decode";

const VERSION = 1;

type Chunk = [type: number, data: Uint8Array];

const place = (value: number, [first]: fsb5.BitField): bigint => BigInt(value) << first;

/** A bank of one sound. `samples` are 16-bit, little-endian and interleaved. */
export function writePcmBank(shape: WavShape, samples: Uint8Array): Uint8Array {
  return writeBank("PCM16", shape, samples, []);
}

/** A bank of one sound, which keeps only the audio packets. `fitsFmod` tells whether FMOD can play it. */
export function writeVorbisBank(stream: VorbisStream): Uint8Array {
  const { rate, length, packets, setup } = stream;
  const data = new ByteWriter(true);
  // For each whole second, the last packet that ends before it: where it ends in samples, and starts in bytes.
  const seekTable = new ByteWriter(true);
  let second = rate;
  for (const [index, { data: packet, end }] of packets.entries()) {
    const nextEnd = packets[index + 1]?.end ?? end;
    for (; second <= Math.min(nextEnd, length); second += rate) seekTable.u32(end).u32(data.length);
    data.u16(packet.length).bytes(packet);
    if (end >= length) break;
  }
  const chunk = new ByteWriter(true).u32(crc32(setup)).u32(seekTable.length).bytes(seekTable.toBytes());
  return writeBank("Vorbis", stream, data.toBytes(), [[fsb5.Chunk.vorbis, chunk.toBytes()]]);
}

function writeBank(codec: "PCM16" | "Vorbis", shape: WavShape, samples: Uint8Array, chunks: Chunk[]): Uint8Array {
  const isChunkTooLong = chunks.some(([, data]) => data.length >= 2 ** fsb5.CHUNK_FIELDS.size[1]);
  if (
    isChunkTooLong ||
    shape.length >= 2 ** fsb5.SOUND_FIELDS.length[1] ||
    samples.length >= 2 ** 32 - fsb5.DATA_BLOCK_SIZE
  ) {
    throw new UnityError("LIMIT", `${shape.length} samples are more than an FSB5 bank holds`);
  }
  const sound = soundHeader(shape, chunks);
  const dataStart = alignUp(fsb5.headerSize(VERSION) + sound.length, fsb5.DATA_BLOCK_SIZE);
  const dataSize = alignUp(samples.length, fsb5.DATA_BLOCK_SIZE);
  const header = new ByteWriter(true).string(fsb5.SIGNATURE).u32(VERSION).u32(1);
  header
    .u32(dataStart - fsb5.headerSize(VERSION))
    .u32(0)
    .u32(dataSize);
  // The word after the codec is 1 in the Vorbis banks that Unity builds.
  header
    .u32(fsb5.CODECS.indexOf(codec))
    .u32(Number(codec === "Vorbis"))
    .u32(0);
  // The header's last 16 bytes identify the bank. If two open banks have the same, FMOD uses the first one's sound
  // header for both, so they must cover that header as well as the samples.
  header.u64(0n).u32(crc32(samples)).u32(crc32(sound)).u32(shape.length).u32(samples.length);
  const bank = allocateBytes(dataStart + dataSize);
  bank.set(header.toBytes());
  bank.set(sound, fsb5.headerSize(VERSION));
  bank.set(samples, dataStart);
  return bank;
}

/** A rate or a channel count that has no code goes in a chunk. */
function soundHeader({ channels, rate, length }: WavShape, codecChunks: Chunk[]): Uint8Array {
  const [rateIndex, channelCode] = [fsb5.RATES.indexOf(rate), fsb5.CHANNEL_COUNTS.indexOf(channels)];
  const chunks: Chunk[] = [];
  if (channelCode < 0) chunks.push([fsb5.Chunk.channels, Uint8Array.of(channels)]);
  if (rateIndex < 0) chunks.push([fsb5.Chunk.rate, new ByteWriter(true).u32(rate).toBytes()]);
  chunks.push(...codecChunks);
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
