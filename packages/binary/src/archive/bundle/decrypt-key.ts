import { encodeUtf8, fromHex, UnityError } from "@unity-asset-kit/core";

const KEY_SIZE = 16;

/**
 * A UnityCN key from 16 bytes, 16 characters or 32 hex digits.
 *
 * @example
 * const decryptKey = parseDecryptKey("000102030405060708090a0b0c0d0e0f");
 */
export function parseDecryptKey(key: string | Uint8Array): Uint8Array {
  const bytes = typeof key !== "string" ? key : key.length === 2 * KEY_SIZE ? fromHex(key) : encodeUtf8(key);
  if (bytes instanceof Uint8Array && bytes.length === KEY_SIZE) return new Uint8Array(bytes);
  throw new UnityError(
    "INVALID_ARGUMENT",
    "decryptKey (--decrypt-key) must be 16 bytes, 16 characters or 32 hex digits",
  );
}
