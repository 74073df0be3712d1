import type { UnityErrorCode } from "@unity-asset-kit/core";
import type { FloatImage, Image } from "@unity-asset-kit/decode";

/** Writes one TextureFormat. */
export interface Encoder {
  /** How much of alpha the format holds: `"holes"` is clear or opaque, and `"only"` is alpha without colour. */
  alpha: "none" | "holes" | "full" | "only";
  /**
   * Fills `out` with one level, bottom row first. A lossy format keeps closer to the colours of the pixels that have
   * greater `weights`.
   */
  encode(image: Image, out: Uint8Array, weights?: Uint8Array): void;
  /** Like `encode`, but many times faster and a little less exact. Few formats have it. */
  encodeFast?(image: Image, out: Uint8Array): void;
  /** Like `encode`, but from floats, for the formats that hold more than bytes do. */
  encodeFloat?(image: FloatImage, out: Uint8Array): void;
  /** The stored channels, such as `"RG"`, where the format is made of plain ones. */
  channels?: string;
}

/** How hard an encoder searches for the blocks that are closest to a picture. */
export type Effort = "thorough" | "fast";

/** The weight of an ordinary pixel. `paintLevel` gives more to other sprites' pixels, and less to clear ones. */
export const USUAL_WEIGHT: number = 64;

/** Receives a warning about something that could not be stored as it was given. */
export type Notify = (code: UnityErrorCode, message: string) => void;
