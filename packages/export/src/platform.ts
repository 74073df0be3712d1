import { sha256 } from "@noble/hashes/sha2";
import { toHex } from "@unity-asset-kit/core";

/** `crypto.subtle` is missing on pages that are served without HTTPS. */
export const sha256Of = (data: Uint8Array): string => toHex(sha256(data));

/** Lets waiting messages and events have their turn. */
export const pause = (): Promise<void> => new Promise((resume) => setTimeout(resume));
