import { ByteReader, hasSignature, UnityError } from "@unity-asset-kit/core";
import type { WavShape } from "../wav";
import { readOgg } from "./ogg-reader";
import { bitWidth, readSetupLayout } from "./setup-header";

const OTHER_CODECS = { Opus: "OpusHead", FLAC: "\x7fFLAC", Speex: "Speex", "Theora video": "\x80theora" };
const IDENTIFICATION_SIZE = 30;

export interface VorbisPacket {
  data: Uint8Array;
  /** The number of samples in each channel that are complete after this packet. */
  end: number;
}

/** The content of an Ogg Vorbis file. */
export interface VorbisStream extends WavShape {
  identification: Uint8Array;
  setup: Uint8Array;
  /** The samples in a short and in a long block. */
  blockSizes: [short: number, long: number];
  packets: VorbisPacket[];
  /** The number of decoded samples to drop before the sound starts. `length` does not count them. */
  skipped: number;
  /** See `OggStream`. */
  damage?: string;
}

export function readVorbis(ogg: Uint8Array): VorbisStream {
  let { packets: all, damage } = readOgg(ogg);
  const [identification, , setup] = all.slice(0, 3).map(({ data }) => data);
  if (identification && !hasSignature(identification, "\x01vorbis")) {
    const [codec = "an unknown codec"] =
      Object.entries(OTHER_CODECS).find(([, signature]) => hasSignature(identification, signature)) ?? [];
    throw new UnityError("UNSUPPORTED", `the Ogg file holds ${codec}, not Vorbis. Convert it to Ogg Vorbis or WAV`);
  }
  if (!setup || identification.length < IDENTIFICATION_SIZE) {
    throw new UnityError("CORRUPT", `the Ogg file ${damage ?? "lacks its Vorbis headers"}`);
  }
  const header = new ByteReader(identification.subarray(7), true);
  const [version, channels, rate] = [header.u32(), header.u8(), header.u32()];
  const [short, long] = [1 << (identification[28] & 15), 1 << (identification[28] >> 4)];
  if (version !== 0 || channels === 0 || rate === 0 || short < 64 || long < short || long > 8192) {
    throw new UnityError("CORRUPT", "the Ogg file's first Vorbis header is not valid");
  }

  const { longModes } = readSetupLayout(setup, channels);
  const modeMask = (1 << bitWidth(longModes.length - 1)) - 1;
  const packets: VorbisPacket[] = [];
  let [end, previous] = [0, 0];
  // The granule of the first decoded sample. A recording of a broadcast starts above 0, and a trimmed file below.
  let origin: number | undefined;
  let lastGranule: number | undefined;
  for (let index = 3; index < all.length; index++) {
    const { data, granule } = all[index];
    const isLong = longModes[(data[0] >> 1) & modeMask];
    if (data[0] & 1 || isLong === undefined) damage ??= `has a packet that is not audio (number ${index})`;
    else if (data.length > 0) {
      const block = isLong ? long : short;
      if (previous) end += (previous + block) / 4;
      previous = block;
      packets.push({ data, end });
    }
    lastGranule = granule;
    if (granule === undefined || end === 0) continue;
    // A granule that is too low trims the end of the sound if it is on the last page, and otherwise trims the start.
    origin ??= index === all.length - 1 ? Math.max(granule - end, 0) : granule - end;
  }
  origin ??= 0;
  const skipped = Math.max(-origin, 0);
  const length = Math.max(Math.min(end, (lastGranule ?? Number.POSITIVE_INFINITY) - origin) - skipped, 0);
  return { channels, rate, length, identification, setup, blockSizes: [short, long], packets, skipped, damage };
}
