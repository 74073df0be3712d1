import {
  ByteWriter,
  type Fields,
  UnityError,
  type UnityObject,
  WARNING_OPTIONS,
  type WarningOptions,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import { AUDIO_CLIP_FIELDS, checkFields, createWav, oldStream, STREAMED_FROM_DISC } from "@unity-asset-kit/decode";
import { type Pcm, readWav, writePcmBank } from "@unity-asset-kit/encode";
import { appendResource } from "@unity-asset-kit/environment";
import { runImport } from "./run-import";

const PCM = 0;
const WEB_GL = 20;
const AMBISONIC_CHANNELS = 4;

// Before Unity 5, `m_Format` and `m_Type` are FMOD's numbers.
const FMOD_PCM16 = 2;
const FMOD_WAV = 20;
const IN_MEMORY = 1;
/** The end of a streamed clip: format, type, flags, `m_Stream`, size and offset. */
const OLD_TAIL_BYTES = 24;

/**
 * Puts a WAV file into an AudioClip, as 16-bit PCM. From Unity 5 that is an FSB5 bank at the end of the clip's resource
 * file. A refused import changes nothing.
 *
 * @example
 * importAudio(env.container.get("Assets/Voice/hello.ogg", "AudioClip"), await readFile("hello.wav"));
 */
export function importAudio(object: UnityObject<unknown>, wav: Uint8Array, options: WarningOptions = {}): void {
  warnOfUnknownOptions("importAudio", options, WARNING_OPTIONS);
  runImport(object, options, (notify) => {
    if (object.type !== "AudioClip") throw new UnityError("INVALID_ARGUMENT", "a WAV file goes into an AudioClip");
    if (!(wav instanceof Uint8Array)) throw new UnityError("INVALID_ARGUMENT", "the WAV file must be a Uint8Array");
    const clip = object as UnityObject;
    const pcm = readWav(wav, clip.file.limits);
    if (pcm.loss) notify("UNSUPPORTED", pcm.loss);
    let value: Fields;
    try {
      value = clip.read();
    } catch (error) {
      if (!(error instanceof UnityError && oldStream(clip))) throw error;
      replaceOldStream(clip, pcm);
      return;
    }
    checkFields(value, AUDIO_CLIP_FIELDS);
    if (!value.m_Resource) {
      clip.write(oldClip(value, pcm));
      return;
    }
    if (value.m_Ambisonic && pcm.channels !== AMBISONIC_CHANNELS) {
      notify(
        "UNSUPPORTED",
        `the clip is no longer ambisonic, which takes 4 channels; the WAV file has ${pcm.channels}`,
      );
    }
    if (clip.file.platform === WEB_GL) {
      notify("UNSUPPORTED", "a WebGL player has the browser decode its sound, and may not play an FSB5 bank");
    }
    clip.write(bankClip(clip, value, pcm));
  });
}

function bankClip({ file }: UnityObject, value: Fields, pcm: Pcm): Fields {
  const { path, offset, size } = appendResource(file, writePcmBank(pcm, pcm.data), { path: value.m_Resource.m_Source });
  return {
    ...value,
    ...(value.m_Ambisonic && { m_Ambisonic: pcm.channels === AMBISONIC_CHANNELS }),
    m_Channels: pcm.channels,
    m_Frequency: pcm.rate,
    m_BitsPerSample: 16,
    m_Length: pcm.length / pcm.rate,
    m_IsTrackerFormat: false,
    m_SubsoundIndex: 0,
    m_CompressionFormat: PCM,
    m_Resource: { ...value.m_Resource, m_Source: path, m_Offset: BigInt(offset), m_Size: BigInt(size) },
  };
}

function plainWav(pcm: Pcm): Uint8Array {
  const { file, body } = createWav(pcm, 2, false);
  body.set(pcm.data);
  return file;
}

/** Before Unity 5 a clip holds a whole sound file. */
function oldClip(value: Fields, pcm: Pcm): Fields {
  const m_AudioData = plainWav(pcm);
  const changes: Fields = {
    m_Format: FMOD_PCM16,
    m_Type: FMOD_WAV,
    m_UseHardware: false,
    m_Stream: value.m_Stream === STREAMED_FROM_DISC ? IN_MEMORY : value.m_Stream,
    m_Length: pcm.length / pcm.rate,
    m_Frequency: pcm.rate,
    m_Size: m_AudioData.length,
  };
  return { ...value, ...Object.fromEntries(Object.entries(changes).filter(([name]) => name in value)), m_AudioData };
}

/** Such a clip cannot be read as a value, so its end is written anew, with the sound in it. */
function replaceOldStream(clip: UnityObject, pcm: Pcm): void {
  const old = clip.raw();
  const tail = old.length - OLD_TAIL_BYTES;
  if (tail < 4) throw new UnityError("CORRUPT", `its ${old.length} bytes are too few for a streamed clip`);
  const wav = plainWav(pcm);
  const is3D = old[tail + 8];
  const writer = new ByteWriter(clip.file.littleEndian).bytes(old.subarray(0, tail));
  writer.i32(FMOD_PCM16).i32(FMOD_WAV).u8(is3D).u8(0).align(4).i32(IN_MEMORY);
  clip.writeRaw(writer.u32(wav.length).bytes(wav).align(4).toBytes());
}
