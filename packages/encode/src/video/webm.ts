// The tracks of a WebM file. It is a tree of EBML elements: an id, a size and a body. No header counts the frames.

import { ByteReader, decodeUtf8, UnityError } from "@unity-asset-kit/core";
import { type AudioTrack, damagedVideo, lowestTerms, type VideoInfo, type VideoTrack } from "./video-info";

// biome-ignore format: a table
const Id = {
  header: 0x1a45dfa3, docType: 0x4282, segment: 0x18538067, info: 0x1549a966, timeScale: 0x2ad7b1, duration: 0x4489,
  tracks: 0x1654ae6b, track: 0xae, number: 0xd7, type: 0x83, codec: 0x86, frameDuration: 0x23e383, language: 0x22b59c,
  video: 0xe0, width: 0xb0, height: 0xba, displayWidth: 0x54b0, displayHeight: 0x54ba,
  audio: 0xe1, rate: 0xb5, channels: 0x9f,
  cluster: 0x1f43b675, clusterTime: 0xe7, blockGroup: 0xa0, block: 0xa1, simpleBlock: 0xa3,
};
/** These are read as if their children stood in their place, since a recorder may leave their sizes open. */
const ENTERED = [Id.segment, Id.cluster, Id.blockGroup, Id.tracks, Id.video, Id.audio];
const [VIDEO, AUDIO] = [1, 2];
const LACED = 6;
const NANOSECONDS = 1e9;

type Element = Map<number, Uint8Array>;

/** The first byte's leading zeros count the bytes that follow. All ones stand for an unknown size, given as -1. */
function readVariable(reader: ByteReader, isId: boolean = false): number {
  const head = reader.u8();
  if (head === 0) throw damagedVideo("WebM", "an element has no valid id or size");
  const more = Math.clz32(head) - 24;
  const mask = 0x7f >> more;
  let value = isId ? head : head & mask;
  let isUnknown = !isId && value === mask;
  for (const byte of reader.bytes(more)) {
    value = value * 256 + byte;
    isUnknown &&= byte === 0xff;
  }
  return isUnknown ? -1 : value;
}

function* elementsIn(bytes: Uint8Array): Generator<[id: number, body: Uint8Array]> {
  const reader = new ByteReader(bytes, false);
  while (reader.remaining > 0) {
    const [id, size] = [readVariable(reader, true), readVariable(reader)];
    const isEntered = ENTERED.includes(id);
    if (size > reader.remaining || (size < 0 && !isEntered)) throw damagedVideo("WebM", "it is cut short");
    if (!isEntered) yield [id, reader.bytes(size)];
  }
}

const integer = (body: Uint8Array | undefined): number | undefined =>
  body?.subarray(0, 8).reduce((value, byte) => value * 256 + byte, 0);
const text = (body: Uint8Array | undefined): string | undefined =>
  body && decodeUtf8(body.subarray(0, 64)).replace(/[^ -~]/g, "");
const float = (body: Uint8Array | undefined): number | undefined =>
  body && new ByteReader(body, false)[body.length === 4 ? "f32" : "f64"]();

/** The count of a track's frames, and the times of its first and last, in ticks. */
interface Frames {
  count: number;
  start: number;
  end: number;
}

export function readWebm(file: Uint8Array): Omit<VideoInfo, "video"> & { video?: VideoTrack } {
  let info: Element = new Map();
  let video: Element | undefined;
  const audio: AudioTrack[] = [];
  const frames: Frames = { count: 0, start: Number.POSITIVE_INFINITY, end: Number.NEGATIVE_INFINITY };
  let clusterTime = 0;
  for (const [id, body] of elementsIn(file)) {
    if (id === Id.header && text(new Map(elementsIn(body)).get(Id.docType)) !== "webm") {
      throw new UnityError(
        "UNSUPPORTED",
        "the file is Matroska (MKV), which Unity does not play. Convert it to MP4 or WebM",
      );
    }
    if (id === Id.info) info = new Map(elementsIn(body));
    else if (id === Id.clusterTime) clusterTime = integer(body) ?? 0;
    else if (id === Id.track) {
      const track = new Map(elementsIn(body));
      const type = integer(track.get(Id.type));
      if (type === VIDEO) video ??= track;
      else if (type === AUDIO) audio.push(audioTrack(track));
    } else if (id === Id.simpleBlock || id === Id.block) {
      const block = new ByteReader(body, false);
      if (readVariable(block) !== integer(video?.get(Id.number))) continue;
      const time = clusterTime + block.i16();
      frames.count += block.u8() & LACED ? block.u8() + 1 : 1;
      frames.start = Math.min(frames.start, time);
      frames.end = Math.max(frames.end, time);
    }
  }
  return { container: "WebM", video: video && videoTrack(video, frames, info), audio };
}

function codecOf(track: Element): string {
  const name = text(track.get(Id.codec))?.slice(2) || "an unnamed codec";
  return name === "VORBIS" ? "Vorbis" : name === "OPUS" ? "Opus" : name;
}

function videoTrack(track: Element, { count, start, end }: Frames, info: Element): VideoTrack {
  const [width = 0, height = 0] = [Id.width, Id.height].map((id) => integer(track.get(id)));
  const [shownWidth = width, shownHeight = height] = [Id.displayWidth, Id.displayHeight].map((id) =>
    integer(track.get(id)),
  );
  const tick = integer(info.get(Id.timeScale)) ?? 1e6;
  const measured = tick * (count > 1 ? (end - start) / (count - 1) : (float(info.get(Id.duration)) ?? 0));
  const stated = integer(track.get(Id.frameDuration));
  // The stated duration is exact where the times are rounded to ticks, but it is wrong if the rate varies.
  const isSteady = stated && (count === 1 || Math.abs(stated - measured) * (count - 1) <= stated);
  return {
    codec: codecOf(track),
    width,
    height,
    pixelAspect: lowestTerms(shownWidth * height, shownHeight * width),
    frameRate: Math.round((NANOSECONDS / (isSteady ? stated : measured)) * 1e4) / 1e4,
    frameCount: count,
    isTurned: false,
  };
}

/** The defaults are those of the Matroska specification. */
function audioTrack(track: Element): AudioTrack {
  const language = text(track.get(Id.language)) ?? "eng";
  return {
    codec: codecOf(track),
    channels: integer(track.get(Id.channels)) ?? 1,
    rate: Math.round(float(track.get(Id.rate)) ?? 8000),
    language: language === "und" ? "" : language,
  };
}
