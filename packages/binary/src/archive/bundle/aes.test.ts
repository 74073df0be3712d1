import { fromHex, toHex } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import * as portable from "./aes";
import * as node from "./aes.node";

test.each([portable, node])("AES %# gives the example of FIPS 197, appendix C.1", ({ encryptBlock }) => {
  const block = encryptBlock(fromHex("00112233445566778899aabbccddeeff"), fromHex("000102030405060708090a0b0c0d0e0f"));
  expect(toHex(block)).toBe("69c4e0d86a7b0430d8cdb78070b4c55a");
});
