// The encryption of Unity's Chinese editions, which scrambles the control bytes of LZ4 blocks and leaves the literals.

import { encodeUtf8, fromHex, hasSignature, UnityError } from "@unity-asset-kit/core";
import { encryptBlock } from "#aes";

/** An unknown u32, then two records of 16 data bytes, 16 seed bytes and one unused byte. */
export const UNITY_CN_HEADER_SIZE = 70;
const TABLES_RECORD = 4;
const CHECK_RECORD = 37;
const CHECK_TEXT = "#$unity3dchina!@";

export interface UnityCnCipher {
  /** What each nibble stands for. */
  nibbles: Uint8Array;
  /** The amount to subtract from a substituted nibble, indexed by the low byte of the counter. */
  biases: Uint8Array;
}

export function keyNeeded(): UnityError {
  return new UnityError(
    "ENCRYPTED",
    "the bundle is encrypted with UnityCN. Give its key with decryptKey (--decrypt-key)",
  );
}

export function readUnityCnCipher(header: Uint8Array, key: Uint8Array | undefined): UnityCnCipher {
  if (!key) throw keyNeeded();
  if (!hasSignature(readRecord(header, CHECK_RECORD, key), CHECK_TEXT)) {
    throw new UnityError(
      "WRONG_KEY",
      "the bundle is encrypted with UnityCN, and decryptKey (--decrypt-key) is not its key. Use the key of this game and release",
    );
  }
  const record = readRecord(header, TABLES_RECORD, key);
  const nibbles = Uint8Array.from({ length: 32 }, (_, i) => (i & 1 ? record[i >> 1] & 15 : record[i >> 1] >> 4));
  const biases = new Uint8Array(256);
  for (let counter = 0; counter < 256; counter++) {
    for (let pair = 0; pair < 4; pair++) biases[counter] += nibbles[16 + 4 * ((counter >> (2 * pair)) & 3) + pair];
  }
  return { nibbles, biases };
}

function readRecord(header: Uint8Array, at: number, key: Uint8Array): Uint8Array {
  const mask = encryptBlock(header.slice(at + 16, at + 32), key);
  return mask.map((byte, i) => byte ^ header[at + i]);
}

/** Gives a plain LZ4 block. Damage is left for the LZ4 decoder to find. */
export function decryptBlock({ nibbles, biases }: UnityCnCipher, encrypted: Uint8Array, index: number): Uint8Array {
  const block = encrypted.slice();
  let at = 0;
  let counter = 0;
  const next = (): number => {
    if (at >= block.length) return 0;
    const bias = biases[counter++ & 255];
    const byte = block[at];
    block[at] = (((nibbles[byte >> 4] - bias) & 15) << 4) | ((nibbles[byte & 15] - bias) & 15);
    return block[at++];
  };
  const length = (nibble: number): number => {
    let sum = nibble;
    for (let more = nibble === 15; more; ) {
      const byte = next();
      sum += byte;
      more = byte === 255;
    }
    return sum;
  };
  for (let sequence = 0; at < block.length; sequence++) {
    counter = index + sequence;
    const token = next();
    const literals = length(token >> 4);
    at += literals;
    next();
    next();
    length(token & 15);
  }
  return block;
}

const KEY_SIZE = 16;

/** Parses a UnityCN key that is given as 16 bytes, 16 characters or 32 hex digits. */
export function parseDecryptKey(key: string | Uint8Array): Uint8Array {
  const bytes = typeof key !== "string" ? key : key.length === 2 * KEY_SIZE ? fromHex(key) : encodeUtf8(key);
  if (bytes instanceof Uint8Array && bytes.length === KEY_SIZE) return new Uint8Array(bytes);
  throw new UnityError(
    "INVALID_ARGUMENT",
    "decryptKey (--decrypt-key) must be 16 bytes, 16 characters or 32 hex digits",
  );
}
