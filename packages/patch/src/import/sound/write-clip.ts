// The fields of an AudioClip, in each of its layouts.

import {
  ByteReader,
  ByteWriter,
  type Fields,
  oldStream,
  STREAMED_FROM_DISC,
  UnityError,
  type UnityObject,
} from "@unity-asset-kit/core";
import { AUDIO_CLIP_FIELDS, checkFields, createWav, type WavShape } from "@unity-asset-kit/decode";
import { type Notify, type Pcm, writePcmBank } from "@unity-asset-kit/encode";
import { appendResource } from "@unity-asset-kit/environment";

const WEB_GL = 20;
const AMBISONIC_CHANNELS = 4;

/** Each codec's `m_CompressionFormat`, and its `m_Type` before Unity 5, which is FMOD's number. */
const CODECS = {
  PCM: { format: 0, oldType: 20 },
  Vorbis: { format: 1, oldType: 14 },
  MP3: { format: 3, oldType: 13 },
  AAC: { format: 7, oldType: 0 },
} as const;
type Codec = keyof typeof CODECS;

/** `m_Format` before Unity 5. */
const FMOD_PCM16 = 2;
const IN_MEMORY = 1;
/** The end of a streamed clip: format, type, flags, `m_Stream`, size and offset. */
const OLD_TAIL_BYTES = 24;

export const WEB_GL_ADVICE: string =
  "A WebGL player needs AAC, because the browser decodes its sound. Convert the file with `ffmpeg -i FILE -c:a aac sound.m4a`";

/** How a clip holds its sound now. */
export interface ClipStorage {
  /** From Unity 5 the sound is an FSB5 bank in a resource file. Before that, a clip holds a whole sound file. */
  isBank: boolean;
  isWebGl: boolean;
  /** Undefined for a compressed format that this library cannot write, such as ADPCM. */
  codec?: Codec;
}

/** The bytes that a clip is to hold. */
export interface ClipSound extends WavShape {
  codec: Codec;
  data: Uint8Array;
}

/** Gives nothing for a streamed clip from before Unity 5, which cannot be read as a value. */
function readClip(clip: UnityObject): Fields | undefined {
  let value: Fields;
  try {
    value = clip.read();
  } catch (error) {
    if (!(error instanceof UnityError && oldStream(clip))) throw error;
    if (clip.byteSize >= OLD_TAIL_BYTES + 4) return undefined;
    throw new UnityError("CORRUPT", `its ${clip.byteSize} bytes are too few for a streamed clip`);
  }
  checkFields(value, AUDIO_CLIP_FIELDS);
  return value;
}

export function storageOf(clip: UnityObject): ClipStorage {
  const value = readClip(clip);
  const codecs = Object.keys(CODECS) as Codec[];
  if (value?.m_Resource) {
    const codec = codecs.find((name) => CODECS[name].format === value.m_CompressionFormat);
    return { isBank: true, isWebGl: clip.file.platform === WEB_GL, codec };
  }
  const type = value
    ? value.m_Type
    : new ByteReader(clip.raw().subarray(4 - OLD_TAIL_BYTES), clip.file.littleEndian).i32();
  const codec = (["Vorbis", "MP3"] as const).find((name) => CODECS[name].oldType === type) ?? "PCM";
  return { isBank: false, isWebGl: false, codec };
}

export function pcmSound(pcm: Pcm, { isBank }: ClipStorage): ClipSound {
  if (isBank) return { ...pcm, codec: "PCM", data: writePcmBank(pcm, pcm.data) };
  const { file, body } = createWav(pcm, 2, false);
  body.set(pcm.data);
  return { ...pcm, codec: "PCM", data: file };
}

export function writeClip(clip: UnityObject, sound: ClipSound, notify: Notify): void {
  const value = readClip(clip);
  if (!value) clip.writeRaw(oldStreamWith(clip, sound));
  else if (!value.m_Resource) clip.write(oldClip(value, sound));
  else {
    if (value.m_Ambisonic && sound.channels !== AMBISONIC_CHANNELS) {
      notify("UNSUPPORTED", `the clip is no longer ambisonic, which takes 4 channels. The file has ${sound.channels}`);
    }
    if (clip.file.platform === WEB_GL && sound.codec !== "AAC") {
      notify("UNSUPPORTED", `the game may not play an FSB5 bank. ${WEB_GL_ADVICE}`);
    }
    clip.write(resourceClip(clip, value, sound));
  }
}

function resourceClip({ file }: UnityObject, value: Fields, sound: ClipSound): Fields {
  const { path, offset, size } = appendResource(file, sound.data, { path: value.m_Resource.m_Source });
  return {
    ...value,
    ...(value.m_Ambisonic && { m_Ambisonic: sound.channels === AMBISONIC_CHANNELS }),
    m_Channels: sound.channels,
    m_Frequency: sound.rate,
    m_BitsPerSample: 16,
    m_Length: sound.length / sound.rate,
    m_IsTrackerFormat: false,
    m_SubsoundIndex: 0,
    m_CompressionFormat: CODECS[sound.codec].format,
    m_Resource: { ...value.m_Resource, m_Source: path, m_Offset: BigInt(offset), m_Size: BigInt(size) },
  };
}

function oldClip(value: Fields, { codec, data: m_AudioData, length, rate }: ClipSound): Fields {
  const changes: Fields = {
    m_Format: FMOD_PCM16,
    m_Type: CODECS[codec].oldType,
    m_UseHardware: false,
    m_Stream: value.m_Stream === STREAMED_FROM_DISC ? IN_MEMORY : value.m_Stream,
    m_Length: length / rate,
    m_Frequency: rate,
    m_Size: m_AudioData.length,
  };
  return { ...value, ...Object.fromEntries(Object.entries(changes).filter(([name]) => name in value)), m_AudioData };
}

/** The bytes of a streamed clip from before Unity 5, rewritten so that the object holds the sound itself. */
function oldStreamWith(clip: UnityObject, { codec, data }: ClipSound): Uint8Array {
  const old = clip.raw();
  const tail = old.length - OLD_TAIL_BYTES;
  const is3D = old[tail + 8];
  const writer = new ByteWriter(clip.file.littleEndian).bytes(old.subarray(0, tail));
  writer.i32(FMOD_PCM16).i32(CODECS[codec].oldType).u8(is3D).u8(0).align(4).i32(IN_MEMORY);
  return writer.u32(data.length).bytes(data).align(4).toBytes();
}
