// The code of each importer that `ASSET_CLASSES` names.

import type { UnityObject } from "@unity-asset-kit/core";
import { ASSET_CLASSES, type ImportKind } from "@unity-asset-kit/decode";
import {
  isPicture,
  isVideo,
  loadPictureDecoder,
  notAPicture,
  notAVideo,
  SOUND_FILES,
  soundFormatOf,
  wrongKind,
} from "@unity-asset-kit/encode";
import type { ManifestEntry } from "@unity-asset-kit/export";
import type { FollowOptions } from "./dependents/followers";
import { importBytes } from "./import-bytes";
import { type ImportImageOptions, importImageWithFollowers } from "./import-image";
import type { SoundOptions } from "./import-sound";
import { importVideo } from "./import-video";
import { isFont, isModel, isWav } from "./signatures";

/** Changes the objects. It runs inside a transaction with the other edits, so it must be synchronous. */
export type ImportStep = (options: ImportImageOptions, follow: FollowOptions) => void;

interface Importer {
  /** Does the asynchronous work, such as loading a parser. It changes nothing. */
  prepare(
    object: UnityObject,
    read: () => Uint8Array,
    options: SoundOptions & { strict?: boolean },
  ): ImportStep | Promise<ImportStep>;
  /** Recognises the importer's files by their content. An importer that takes any file has none. */
  recognises?(bytes: Uint8Array): boolean;
  /** An object's own bytes could pass `recognises` by chance, so it is trusted only for the importer's own classes. */
  hasWeakSignature?: boolean;
  /** The files that are trusted for any class in spite of `hasWeakSignature`. */
  isCertain?(bytes: Uint8Array): boolean;
  /** Why a file that was exported and then edited cannot be put back, if it cannot. */
  refusal?(entry: ManifestEntry, bytes: Uint8Array): string | undefined;
}

const prepareBytes: Importer["prepare"] = (object, read) => () => importBytes(object, read());

export const IMPORTERS: Readonly<Record<ImportKind, Importer>> = {
  image: {
    async prepare(object, read) {
      await loadPictureDecoder(read());
      return (options, follow) => importImageWithFollowers(object, read(), { ...options, ...follow });
    },
    recognises: isPicture,
    refusal({ options }, bytes) {
      if (options?.mip > 0) return "it is a smaller mip level. Export it again without --mip";
      if (options?.swizzle !== undefined)
        return "it was exported with --swizzle or --no-swizzle, which an import cannot undo. Export it again without that flag";
      return isPicture(bytes) ? undefined : `${notAPicture(bytes)} (renaming a file does not convert it)`;
    },
  },
  audio: {
    async prepare(object, read, options) {
      const { prepareSound } = await import("./sound/prepare-sound");
      const bytes = read();
      // Lossy encoding gives a warning, which `strict` would turn into an error. A WAV file can be stored as PCM.
      const keepsPcm = options.strict && isWav(bytes) && !options.audioFormat && options.audioQuality === undefined;
      return prepareSound(object, bytes, keepsPcm ? { audioFormat: "pcm" } : options);
    },
    recognises: (bytes) => soundFormatOf(bytes) !== undefined,
    hasWeakSignature: true,
    isCertain: isWav,
    refusal({ key, files }, bytes) {
      if (files.length > 1) return `it is one of several sounds of ${key}, which cannot be imported singly`;
      return soundFormatOf(bytes) ? undefined : wrongKind(bytes, SOUND_FILES);
    },
  },
  model: {
    prepare: async (object, read) => (await import("./mesh/replace-mesh")).prepareMesh(object, read()),
    recognises: isModel,
    hasWeakSignature: true,
  },
  font: { prepare: prepareBytes, recognises: isFont, hasWeakSignature: true },
  text: { prepare: prepareBytes },
  video: {
    prepare: (object, read) => (options) => importVideo(object, read(), options),
    recognises: isVideo,
    refusal: (_, bytes) => (isVideo(bytes) ? undefined : notAVideo(bytes)),
  },
};

/** The importer that a file's content asks for. If the object is of another class, that importer will say so. */
export function importerByContent(object: UnityObject, bytes: Uint8Array): ImportKind | undefined {
  const own = ASSET_CLASSES.get(object.type)?.importer;
  return (Object.keys(IMPORTERS) as ImportKind[]).find((kind) => {
    const { recognises, hasWeakSignature, isCertain } = IMPORTERS[kind];
    return (kind === own || !hasWeakSignature || isCertain?.(bytes)) && recognises?.(bytes);
  });
}
