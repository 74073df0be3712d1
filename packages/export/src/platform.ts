import { sha256 } from "@noble/hashes/sha2";
import { toHex } from "@unity-asset-kit/core";

/** A library does the hashing, because `crypto.subtle` is missing on pages that are served without HTTPS. */
export const sha256Of = (data: Uint8Array): string => toHex(sha256(data));

export function startSha256(): { update(data: Uint8Array): void; hex(): string } {
  const hash = sha256.create();
  return { update: (data) => void hash.update(data), hex: () => toHex(hash.digest()) };
}

/** Lets waiting messages and events have their turn. */
export const pause = (): Promise<void> => new Promise((resume) => setTimeout(resume));
