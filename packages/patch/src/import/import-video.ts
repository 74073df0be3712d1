import {
  type Fields,
  UnityError,
  type UnityObject,
  WARNING_OPTIONS,
  type WarningOptions,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import { readFields, VIDEO_FIELDS } from "@unity-asset-kit/decode";
import { type Notify, readVideo, type VideoInfo } from "@unity-asset-kit/encode";
import { appendResource } from "@unity-asset-kit/environment";
import { inTransaction, runImport } from "./run-import";

const WEB_GL = 20;
/** Unity decodes VP8 and Vorbis itself, on every platform. It leaves the other codecs to the system. */
const BUILT_IN = ["VP8 in WebM", "Vorbis in WebM"];
const USUAL = [...BUILT_IN, "H.264 in MP4", "AAC in MP4", "MP3 in MP4"];
const WITH_H265 = [...USUAL, "H.265 in MP4"];
/** By `BuildTarget`. Windows needs an extension for H.265, which many players lack. */
const PLATFORMS: readonly { name: string; targets: number[]; codecs: string[] }[] = [
  { name: "Windows", targets: [5, 19, 21], codecs: USUAL },
  { name: "Linux", targets: [17, 24, 25], codecs: BUILT_IN },
  { name: "macOS", targets: [2, 4, 27], codecs: WITH_H265 },
  { name: "iOS and tvOS", targets: [9, 37], codecs: WITH_H265 },
  { name: "Android", targets: [13], codecs: [...WITH_H265, "VP9 in WebM"] },
];

/**
 * Puts an MP4 or WebM file into a VideoClip without encoding it again. It goes into the clip's resource file, which
 * must be loaded or under `root`. The clip's size, frame rate, frame count and audio tracks are read from the file's
 * headers. `onWarning` is called if the game's platform may not play a codec. VP8 and Vorbis in WebM play everywhere
 * but in WebGL, which plays no VideoClips.
 *
 * The call fails if the file is cut short, is encrypted or has no video track. Nothing changes then.
 *
 * @throws `INVALID_ARGUMENT` if the object is not a VideoClip.
 * @example
 * importVideo(env.container.get("Assets/Movies/intro.mp4", "VideoClip"), await readFile("intro.webm"));
 */
export function importVideo(object: UnityObject<unknown>, bytes: Uint8Array, options: WarningOptions = {}): void {
  warnOfUnknownOptions("importVideo", options, WARNING_OPTIONS);
  runImport(object, options, (notify) => {
    if (object.type !== "VideoClip") throw new UnityError("INVALID_ARGUMENT", "a video goes into a VideoClip");
    if (!(bytes instanceof Uint8Array)) throw new UnityError("INVALID_ARGUMENT", "the video must be a Uint8Array");
    const clip = object as UnityObject;
    const info = readVideo(bytes);
    const value = readFields(clip, VIDEO_FIELDS);
    if (!value.m_ExternalResources) throw new UnityError("LAYOUT_MISMATCH", "it has no field m_ExternalResources");
    warnOfCodecs(info, clip.file.platform, notify);
    warnOfLosses(info, value, notify);
    inTransaction(clip, () => {
      const { path, offset, size } = appendResource(clip.file, bytes, { path: value.m_ExternalResources.m_Source });
      const stream = { ...value.m_ExternalResources, m_Source: path, m_Offset: BigInt(offset), m_Size: BigInt(size) };
      const changes = Object.entries(fieldsOf(info, value)).filter(([name]) => name in value);
      clip.write({ ...value, ...Object.fromEntries(changes), m_ExternalResources: stream });
    });
  });
}

function fieldsOf({ container, video, audio }: VideoInfo, old: Fields): Fields {
  return {
    // A player may choose its reader by the extension.
    m_OriginalPath: old.m_OriginalPath?.replace?.(/\.\w+$/, `.${container.toLowerCase()}`) ?? old.m_OriginalPath,
    m_ProxyWidth: video.width,
    m_ProxyHeight: video.height,
    Width: video.width,
    Height: video.height,
    m_PixelAspecRatioNum: video.pixelAspect[0],
    m_PixelAspecRatioDen: video.pixelAspect[1],
    m_FrameRate: video.frameRate,
    m_FrameCount: BigInt(video.frameCount),
    m_AudioChannelCount: audio.map(({ channels }) => channels),
    m_AudioSampleRate: audio.map(({ rate }) => rate),
    m_AudioLanguage: audio.map(({ language }) => language),
    m_HasSplitAlpha: false,
  };
}

function warnOfCodecs({ container, video, audio }: VideoInfo, target: number, notify: Notify): void {
  if (target === WEB_GL) {
    notify("UNSUPPORTED", "a WebGL player plays videos only from a URL, so it does not play this clip");
    return;
  }
  const platform = PLATFORMS.find(({ targets }) => targets.includes(target));
  const used = new Set([video, ...audio].map(({ codec }) => `${codec} in ${container}`));
  const unplayable = [...used].filter((codec) => !(platform?.codecs ?? USUAL).includes(codec));
  if (unplayable.length === 0) return;
  const fault = `Unity's player${platform ? ` for ${platform.name}` : ""} may not play ${unplayable.join(" or ")}`;
  notify("UNSUPPORTED", `${fault}. A WebM file with VP8 and Vorbis plays on every platform`);
}

function warnOfLosses({ video, audio }: VideoInfo, old: Fields, notify: Notify): void {
  if (video.isTurned) {
    notify("UNSUPPORTED", "the video is marked as turned or mirrored, which Unity may ignore. Encode it upright");
  }
  if (old.m_HasSplitAlpha) {
    notify(
      "UNSUPPORTED",
      "the old video kept its transparency in a part of each frame. The new one is shown whole, without that transparency",
    );
  }
  if (old.m_AudioChannelCount?.length > audio.length) {
    notify(
      "UNSUPPORTED",
      `the clip had ${old.m_AudioChannelCount.length} audio tracks, and the new video has ${audio.length}`,
    );
  }
}
