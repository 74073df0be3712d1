import { createRequire } from "node:module";

/** Encrypts one block of 16 bytes with AES-128. Few games need it, so Node's crypto is loaded only on demand. */
export function encryptBlock(block: Uint8Array, key: Uint8Array): Uint8Array {
  const { createCipheriv } = createRequire(process.execPath)("node:crypto") as typeof import("node:crypto");
  return new Uint8Array(createCipheriv("aes-128-ecb", key, null).setAutoPadding(false).update(block));
}
