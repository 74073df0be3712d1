import { encodeUtf8, toHex } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { md4 } from "./md4";

test.each([
  ["", "31d6cfe0d16ae931b73c59d7e0c089c0"],
  ["abc", "a448017aaf21d8525fc10ae87aa6729d"],
  // Its length no longer fits in the first block.
  ["ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789", "043f8582f241db351ce627e153e7f0e4"],
  ["1234567890".repeat(8), "e33b4ddc9c38f2199c3e7b164fcc0536"],
])("RFC 1320's digest of %j", (text, digest) => {
  expect(toHex(md4(encodeUtf8(text)))).toBe(digest);
});
