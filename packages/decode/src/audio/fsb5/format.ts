// FSB5 is little-endian: the header, then each sound's header with its chunks, the names, and the sounds' data.

export const SIGNATURE: string = "FSB5";

export function headerSize(version: number): number {
  return version === 0 ? 0x40 : 0x3c;
}

/** Indexed by the bank's codec number, which differs from Unity's `m_CompressionFormat`. */
export const CODECS = [
  undefined,
  "PCM8",
  "PCM16",
  "PCM24",
  "PCM32",
  "float PCM",
  "GameCube ADPCM",
  "IMA ADPCM",
  "VAG",
  "HEVAG",
  "XMA",
  "MPEG",
  "CELT",
  "ATRAC9",
  "XWMA",
  "Vorbis",
  "FADPCM",
  "Opus",
] as const;

export const BankFlag = { bigEndianPcm: 1, channelsApart: 2 } as const;

export const Chunk = { channels: 1, rate: 2, dspCoefficients: 7, vorbis: 11 } as const;

export type BitField = readonly [first: bigint, width: number];

/** The 64 bits that start a sound's header. */
export const SOUND_FIELDS = {
  hasChunks: [0n, 1],
  rateIndex: [1n, 4],
  channelCode: [5n, 2],
  dataBlock: [7n, 27],
  length: [34n, 30],
} as const satisfies Record<string, BitField>;

/** The 32 bits that start a chunk. */
export const CHUNK_FIELDS = {
  hasNext: [0n, 1],
  size: [1n, 24],
  type: [25n, 7],
} as const satisfies Record<string, BitField>;

export const DATA_BLOCK_SIZE: number = 32;
/** The sample rates by index, as FMOD plays them. Other readers have 11,025 at index 3, but that rate needs a chunk. */
export const RATES: readonly number[] = [4000, 8000, 11000, 12000, 16000, 22050, 24000, 32000, 44100, 48000, 96000];
export const CHANNEL_COUNTS: readonly number[] = [1, 2, 6, 8];

/** One sound of a bank. */
export interface Sound {
  /** The codec of the whole bank, as an index into `CODECS`. */
  codec: number;
  /** The flags of the whole bank. See `BankFlag`. */
  flags: number;
  channels: number;
  rate: number;
  /** The number of samples in each channel. */
  length: number;
  chunks: Map<number, Uint8Array>;
  /** The encoded sound, including the padding that follows it. */
  data: Uint8Array;
}
