// The headers of AAC in an MP4 file (ISO/IEC 14496-12 and 14496-3). The sound itself is not decoded.

import { ByteReader, hasSignature, UnityError } from "@unity-asset-kit/core";
import type { WavShape } from "@unity-asset-kit/decode";
import { checkShape } from "./pcm";

const AAC_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];
/** MPEG-4 audio, and the three profiles of MPEG-2 AAC. */
const AAC_OBJECT_TYPES = [0x40, 0x66, 0x67, 0x68];
const AAC_LOW_COMPLEXITY = 2;
/** The fields of a sound's sample entry that come before its boxes, by the entry's version. */
const ENTRY_SIZES = [28, 44, 64];

const refusal = (cause: string): UnityError =>
  new UnityError("UNSUPPORTED", `the MP4 file ${cause}; convert it with \`ffmpeg -i FILE -vn -c:a aac sound.m4a\``);

function boxesIn(bytes: Uint8Array, wanted: string): Uint8Array[] {
  const reader = new ByteReader(bytes, false);
  const found: Uint8Array[] = [];
  while (reader.remaining >= 8) {
    const [stated, type] = [reader.u32(), reader.string(4)];
    const size = stated === 0 ? reader.remaining : stated === 1 ? Number(reader.u64()) - 16 : stated - 8;
    if (size < 0 || size > reader.remaining) throw new UnityError("TRUNCATED", "the MP4 file is cut short");
    const box = reader.bytes(size);
    if (type === wanted) found.push(box);
  }
  return found;
}

function boxAt(parent: Uint8Array, ...path: string[]): Uint8Array {
  return path.reduce((bytes, type) => {
    const [box] = boxesIn(bytes, type);
    if (!box) throw refusal(`has no ${type} box`);
    return box;
  }, parent);
}

/** The duration that an `mvhd` or `mdhd` box states. */
function secondsOf(header: Uint8Array): number {
  const reader = new ByteReader(header, false);
  const isWide = reader.u8() === 1;
  reader.skip(isWide ? 19 : 11);
  const scale = reader.u32();
  return (isWide ? Number(reader.u64()) : reader.u32()) / scale;
}

/** A sample entry often states 2 channels whatever the sound has, so the decoder's configuration comes first. */
function readEntry(entry: Uint8Array): { channels: number; rate: number } {
  const fields = new ByteReader(entry, false);
  fields.skip(8);
  const version = fields.u16();
  fields.skip(6);
  const channels = fields.u16();
  fields.skip(6);
  const rate = fields.u16();

  const reader = new ByteReader(boxAt(entry.subarray(ENTRY_SIZES[version] ?? entry.length), "esds"), false);
  const enterDescriptor = (tag: number): void => {
    if (reader.u8() !== tag) throw refusal("does not hold AAC");
    while (reader.u8() & 0x80);
  };
  reader.skip(4);
  enterDescriptor(3);
  reader.skip(3);
  enterDescriptor(4);
  if (!AAC_OBJECT_TYPES.includes(reader.u8())) throw refusal("does not hold AAC");
  reader.skip(12);
  enterDescriptor(5);
  const config = reader.u16();
  const [configRate, layout] = [AAC_RATES[(config >> 7) & 15], (config >> 3) & 15];
  // The configuration of HE-AAC describes only the core of the sound.
  if (config >> 11 !== AAC_LOW_COMPLEXITY || !configRate) return { channels, rate };
  return { channels: layout === 7 ? 8 : layout > 0 && layout < 7 ? layout : channels, rate: configRate };
}

export function readM4a(file: Uint8Array): WavShape {
  const movie = boxAt(file, "moov");
  const tracks = boxesIn(movie, "trak");
  const hasHandler = (track: Uint8Array, name: string): boolean => hasSignature(boxAt(track, "mdia", "hdlr"), name, 8);
  const sounds = tracks.filter((track) => hasHandler(track, "soun"));
  if (tracks.some((track) => hasHandler(track, "vide"))) throw refusal("holds video");
  if (sounds.length !== 1) throw refusal(`has ${sounds.length} sound tracks`);
  const [entry] = boxesIn(boxAt(sounds[0], "mdia", "minf", "stbl", "stsd").subarray(8), "mp4a");
  if (!entry) throw refusal("does not hold AAC");
  boxAt(file, "mdat");
  const { channels, rate } = readEntry(entry);
  checkShape("MP4", channels, rate);
  // The movie's duration leaves out the encoder's delay, which the track's own includes.
  const seconds = Math.min(secondsOf(boxAt(movie, "mvhd")), secondsOf(boxAt(sounds[0], "mdia", "mdhd")));
  const isFragmented = boxesIn(movie, "mvex").length > 0;
  if (isFragmented || !(seconds > 0 && Number.isFinite(seconds))) throw refusal("does not state its length");
  return { channels, rate, length: Math.round(seconds * rate) };
}
