// The tracks of an MP4 or QuickTime file, whole or in fragments. The file is a tree of boxes: a size, a type and a body.

import { ByteReader, UnityError } from "@unity-asset-kit/core";
import { type AudioTrack, damagedVideo, lowestTerms, type VideoInfo, type VideoTrack } from "./video-info";

// biome-ignore format: a table
const CODECS: ReadonlyMap<string, string> = new Map([
  ["avc1", "H.264"], ["avc3", "H.264"], ["hvc1", "H.265"], ["hev1", "H.265"], ["vp08", "VP8"], ["vp09", "VP9"],
  ["av01", "AV1"], ["mp4v", "MPEG-4 Visual"], ["mp4a", "AAC"], [".mp3", "MP3"], ["ac-3", "AC-3"], ["fLaC", "FLAC"],
]);
const AAC_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];
const MP3_OBJECT_TYPES = [0x69, 0x6b];
const FIXED_ONE = 0x10000;
const VISUAL_ENTRY_BYTES = 78;
/** By the version of the entry. Versions 1 and 2 are QuickTime's. */
const SOUND_ENTRY_BYTES = [28, 44, 64];

type Box = { type: string; body: Uint8Array };

function* boxesIn(bytes: Uint8Array): Generator<Box> {
  const reader = new ByteReader(bytes, false);
  while (reader.remaining >= 8) {
    const [size, type] = [reader.u32(), String.fromCharCode(...reader.bytes(4))];
    const length = size === 0 ? reader.remaining : size === 1 ? Number(reader.u64()) - 16 : size - 8;
    if (length < 0 || length > reader.remaining) {
      throw damagedVideo("MP4", `its box ${JSON.stringify(type)} is cut short`);
    }
    yield { type, body: reader.bytes(length) };
  }
}

function* all(bytes: Uint8Array, type: string, ...deeper: string[]): Generator<Uint8Array> {
  for (const box of boxesIn(bytes)) {
    if (box.type !== type) continue;
    if (deeper.length === 0) yield box.body;
    else yield* all(box.body, deeper[0], ...deeper.slice(1));
  }
}

const first = (bytes: Uint8Array, type: string, ...deeper: string[]): Uint8Array | undefined =>
  all(bytes, type, ...deeper).next().value;

function need(bytes: Uint8Array, type: string, ...deeper: string[]): Uint8Array {
  const body = first(bytes, type, ...deeper);
  if (!body) throw damagedVideo("MP4", `it has no ${deeper.at(-1) ?? type} box`);
  return body;
}

/** Reads from `offset` of a body. Version 1 of a box has wider times, which put a field at `wideOffset`. */
function fieldsAt(body: Uint8Array, offset: number, wideOffset: number = offset): ByteReader {
  return new ByteReader(body.subarray(body[0] === 1 ? wideOffset : offset), false);
}

export function readMp4(file: Uint8Array): Omit<VideoInfo, "video"> & { video?: VideoTrack } {
  // This also finds a file that ends in the middle of its frames.
  let hasFrames = false;
  for (const { type } of boxesIn(file)) hasFrames ||= type === "mdat";
  const movie = need(file, "moov");
  if (!hasFrames) throw damagedVideo("MP4", "it has no mdat box");
  let video: VideoTrack | undefined;
  const audio: AudioTrack[] = [];
  for (const track of all(movie, "trak")) {
    const handler = String.fromCharCode(...need(track, "mdia", "hdlr").subarray(8, 12));
    if (handler !== "vide" && handler !== "soun") continue;
    const [entry] = boxesIn(need(track, "mdia", "minf", "stbl", "stsd").subarray(8));
    if (!entry) throw damagedVideo("MP4", "a track has no sample description");
    if (/^enc[av]$/.test(entry.type)) throw new UnityError("UNSUPPORTED", "the MP4 file is encrypted");
    if (handler === "soun") audio.push(audioTrack(track, entry));
    else video ??= videoTrack(file, movie, track, entry);
  }
  return { container: "MP4", video, audio };
}

/** The duration that the movie's header states. It is `undefined` for a file in fragments. */
export function secondsOfMp4(file: Uint8Array): number | undefined {
  const header = need(file, "moov", "mvhd");
  const fields = fieldsAt(header, 12, 20);
  const ticksPerSecond = fields.u32();
  const ticks = header[0] === 1 ? Number(fields.u64()) : fields.u32();
  return ticksPerSecond === 0 || first(file, "moov", "mvex") ? undefined : ticks / ticksPerSecond;
}

const codecOf = (type: string): string => CODECS.get(type) ?? type.replace(/[^ -~]/g, "?");

function videoTrack(file: Uint8Array, movie: Uint8Array, track: Uint8Array, { type, body }: Box): VideoTrack {
  const size = fieldsAt(body, 24);
  const [width, height] = [size.u16(), size.u16()];
  const pasp = first(body.subarray(VISUAL_ENTRY_BYTES), "pasp");
  const aspect = pasp && fieldsAt(pasp, 0);
  const header = need(track, "tkhd");
  const matrix = fieldsAt(header, 40, 52);
  const [a, b, , c, d] = Array.from({ length: 5 }, () => matrix.i32());

  const times = fieldsAt(need(track, "mdia", "minf", "stbl", "stts"), 4);
  const total = fragmentTotals(file, movie, fieldsAt(header, 12, 20).u32());
  for (let runs = times.count(8, "runs of frames"); runs > 0; runs--) {
    const count = times.u32();
    total.frames += count;
    total.ticks += count * times.u32();
  }
  const ticksPerSecond = fieldsAt(need(track, "mdia", "mdhd"), 12, 20).u32();
  return {
    codec: codecOf(type),
    width,
    height,
    pixelAspect: aspect ? lowestTerms(aspect.u32(), aspect.u32()) : [1, 1],
    frameRate: (total.frames * ticksPerSecond) / total.ticks,
    frameCount: total.frames,
    isTurned: a < 0 || d < 0 || b !== 0 || c !== 0,
  };
}

/** The flags of `tfhd` and `trun` say which of their fields are there. */
function fragmentTotals(file: Uint8Array, movie: Uint8Array, trackId: number): { frames: number; ticks: number } {
  const defaults = [...all(movie, "mvex", "trex")].find((body) => fieldsAt(body, 4).u32() === trackId);
  const total = { frames: 0, ticks: 0 };
  for (const fragment of all(file, "moof", "traf")) {
    const header = fieldsAt(need(fragment, "tfhd"), 0);
    const flags = header.u32();
    if (header.u32() !== trackId) continue;
    header.skip((flags & 1 ? 8 : 0) + (flags & 2 ? 4 : 0));
    const usualTicks = flags & 8 ? header.u32() : defaults ? fieldsAt(defaults, 12).u32() : 0;
    for (const body of all(fragment, "trun")) {
      const run = fieldsAt(body, 0);
      const [present, count] = [run.u32(), run.u32()];
      const bytesOf = (...bits: number[]): number => bits.filter((bit) => present & bit).length * 4;
      total.frames += count;
      run.skip(bytesOf(1, 4));
      if (!(present & 0x100)) total.ticks += count * usualTicks;
      else {
        const otherFields = bytesOf(0x200, 0x400, 0x800);
        for (let frame = 0; frame < count; frame++, run.skip(otherFields)) total.ticks += run.u32();
      }
    }
  }
  return total;
}

function audioTrack(track: Uint8Array, { type, body }: Box): AudioTrack {
  const media = need(track, "mdia", "mdhd");
  const packed = fieldsAt(media, 20, 32).u16();
  const letters = String.fromCharCode(...[10, 5, 0].map((shift) => 0x60 + ((packed >> shift) & 31)));
  const version = fieldsAt(body, 8).u16();
  const plain = {
    codec: codecOf(type),
    channels: version === 2 ? fieldsAt(body, 40).u32() : fieldsAt(body, 16).u16(),
    // The entry has no room for a rate above 65535. The track's time scale is then the rate.
    rate:
      Math.round(version === 2 ? fieldsAt(body, 32).f64() : fieldsAt(body, 24).u32() / FIXED_ONE) ||
      fieldsAt(media, 12, 20).u32(),
    language: /^(?!und)[a-z]{3}$/.test(letters) ? letters : "",
  };
  const extras = body.subarray(SOUND_ENTRY_BYTES[version] ?? body.length);
  const descriptors = type === "mp4a" ? (first(extras, "esds") ?? first(extras, "wave", "esds")) : undefined;
  return descriptors ? { ...plain, ...decoderSettings(descriptors, plain.rate) } : plain;
}

/** Many programs write "2 channels" into every entry, so the AAC decoder's settings are used instead. */
function decoderSettings(esds: Uint8Array, entryRate: number): Partial<AudioTrack> {
  const reader = fieldsAt(esds, 4);
  const enter = (tag: number): boolean => {
    if (reader.remaining === 0 || reader.u8() !== tag) return false;
    while (reader.u8() & 0x80);
    return true;
  };
  if (!enter(3)) return {};
  reader.skip(2);
  const flags = reader.u8();
  if (flags & 0x80) reader.skip(2);
  if (flags & 0x40) reader.skip(reader.u8());
  if (flags & 0x20) reader.skip(2);
  if (!enter(4)) return {};
  if (MP3_OBJECT_TYPES.includes(reader.u8())) return { codec: "MP3" };
  reader.skip(12);
  if (!enter(5)) return {};
  const settings = reader.u16();
  const [profile, rate, layout] = [settings >> 11, AAC_RATES[(settings >> 7) & 15], (settings >> 3) & 15];
  if (profile === 31 || !rate || layout === 0 || layout > 7) return {};
  // HE-AAC (5) doubles the rate, and its second version (29) also makes stereo of one channel.
  const channels = profile === 29 ? 2 : layout === 7 ? 8 : layout;
  return { channels, rate: profile === 5 || profile === 29 || entryRate === rate * 2 ? rate * 2 : rate };
}
