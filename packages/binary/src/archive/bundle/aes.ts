import { ecb } from "@noble/ciphers/aes";

/** Encrypts one block of 16 bytes with AES-128. */
export function encryptBlock(block: Uint8Array, key: Uint8Array): Uint8Array {
  return ecb(key, { disablePadding: true }).encrypt(block);
}
