import { checkLimit, hasSignature, type Limits, messageOf, UnityError } from "@unity-asset-kit/core";
import { startCodec } from "../codec-module";
import { withoutLeadingTags } from "../id3-tags";
import type { WavShape } from "../wav";
import { type MpegFrame, mpegFrameAt } from "./mpeg";

/** Every layer III decoder delays its output by this many samples. */
const DECODER_DELAY = 529;
/** The sizes of the optional fields of a Xing header, by their flag bits. */
const XING_FIELD_SIZES = [4, 4, 100, 4];
const TRAILING_TAGS = ["TAG", "APETAGEX", "LYRICS", "ID3"];

/** minimp3, as the package minimp3-wasm builds it. */
interface Exports {
  memory: WebAssembly.Memory;
  decoder_init(): void;
  decoder_set_mp3_data_size(size: number): void;
  decoder_mp3_data_offset(): number;
  decoder_decode(seconds: number): void;
  decoder_pcm_data_offset(): number;
  decode_results_num_samples(): number;
}

interface InfoFrame {
  frameCount?: number;
  /** The silence that the encoder added before and after the sound, in samples. */
  gaps?: [delay: number, padding: number];
}

/** Most encoders write a first frame that holds no sound, but describes the file. */
function readInfoFrame(frame: Uint8Array, { channels, samples }: MpegFrame): InfoFrame | undefined {
  if (hasSignature(frame, "VBRI", 36)) return {};
  const start = 4 + (samples === 1152 ? [17, 32] : [9, 17])[channels - 1];
  if (!["Xing", "Info"].some((name) => hasSignature(frame, name, start)) || start + 12 > frame.length) return undefined;
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  const flags = view.getUint32(start + 4);
  const frameCount = flags & 1 ? view.getUint32(start + 8) : undefined;
  const tag = XING_FIELD_SIZES.reduce((at, size, bit) => at + ((flags >> bit) & 1) * size, start + 8);
  if (tag + 24 > frame.length || !["LAME", "Lav"].some((name) => hasSignature(frame, name, tag))) return { frameCount };
  const gaps = view.getUint32(tag + 20);
  return { frameCount, gaps: [(gaps >> 12) & 0xfff, gaps & 0xfff] };
}

/** Finds the consecutive frames at the start of `bytes`. Only a tag or padding may follow them. */
function findFrames(bytes: Uint8Array, first: MpegFrame): { count: number; end: number } {
  let [count, end] = [0, 0];
  for (let frame = mpegFrameAt(bytes, 0); frame; frame = mpegFrameAt(bytes, end)) {
    if (frame.rate !== first.rate || frame.channels !== first.channels || frame.samples !== first.samples) {
      throw new UnityError(
        "UNSUPPORTED",
        `the MP3 file changes its rate or channels at frame ${count}. Save it as WAV`,
      );
    }
    if (end + frame.size > bytes.length)
      throw new UnityError("TRUNCATED", `the MP3 file is cut short in frame ${count}`);
    end += frame.size;
    count++;
  }
  const rest = withoutLeadingTags(bytes.subarray(end));
  const isPadding = rest.every((byte) => byte === rest[0]);
  if (!isPadding && !TRAILING_TAGS.some((tag) => hasSignature(rest, tag))) {
    throw new UnityError("CORRUPT", `the MP3 file has ${rest.length} bytes that are not audio after frame ${count}`);
  }
  return { count, end };
}

function decodeFrames(decoder: Exports, frames: Uint8Array, seconds: number): Int16Array {
  try {
    decoder.decoder_init();
    decoder.decoder_set_mp3_data_size(frames.length);
    new Uint8Array(decoder.memory.buffer).set(frames, decoder.decoder_mp3_data_offset());
    decoder.decoder_decode(seconds + 1);
    return new Int16Array(
      decoder.memory.buffer,
      decoder.decoder_pcm_data_offset(),
      decoder.decode_results_num_samples(),
    );
  } catch (cause) {
    throw new UnityError("CORRUPT", `the MP3 file does not decode: ${messageOf(cause)}`, { cause });
  }
}

/**
 * Decodes an MP3 file. If the file states how much silence its encoder added, that is cut off so that loops have no
 * gap.
 */
export async function decodeMp3(file: Uint8Array, limits: Limits): Promise<WavShape & { samples: Int16Array }> {
  const bytes = withoutLeadingTags(file);
  const first = mpegFrameAt(bytes, 0);
  if (!first) throw new UnityError("CORRUPT", "the MP3 file has no frame after its tags");
  if (first.extension === "mp2") {
    throw new UnityError("UNSUPPORTED", "the file is MPEG layer II, not MP3. Convert it to WAV or FLAC");
  }
  const found = findFrames(bytes, first);
  const info = readInfoFrame(bytes.subarray(0, first.size), first);
  const count = found.count - (info ? 1 : 0);
  // Some encoders count the info frame too.
  if (found.count < (info?.frameCount ?? 0)) {
    throw new UnityError("TRUNCATED", `the MP3 file is cut short: it has ${count} of its ${info?.frameCount} frames`);
  }
  const { channels, rate } = first;
  const total = count * first.samples;
  const start = info?.gaps ? info.gaps[0] + DECODER_DELAY : 0;
  const end = total - (info?.gaps ? Math.max(info.gaps[1] - DECODER_DELAY, 0) : 0);
  if (end <= start) throw new UnityError("INVALID_VALUE", "the MP3 file has no samples");
  checkLimit(limits, "samples", total * channels, "the MP3 file's sample count");

  const decoder = await startCodec<Exports>((await import("./mp3-decoder.generated")).wasm, "decoding MP3");
  const samples = decodeFrames(decoder, bytes.subarray(info ? first.size : 0, found.end), total / rate);
  if (samples.length !== total * channels) {
    const decoded = `${samples.length / channels} of its ${total} samples`;
    throw new UnityError("CORRUPT", `the MP3 file is damaged, and only ${decoded} decode. Save it again as WAV`);
  }
  return { channels, rate, length: end - start, samples: samples.slice(start * channels, end * channels) };
}
