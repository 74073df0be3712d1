import { expect, test } from "vitest";
import * as browserCrc from "./crc32";
import * as nodeCrc from "./crc32.node.js";
import { encodeUtf8 } from "./utf8";

test.each([nodeCrc, browserCrc])("CRC-32 gives the standard's check value, whole and in parts (%#)", ({ crc32 }) => {
  expect(crc32(encodeUtf8("123456789"))).toBe(0xcbf43926);
  expect(crc32(new Uint8Array(0), crc32(encodeUtf8("6789"), crc32(encodeUtf8("12345"))))).toBe(0xcbf43926);
  const long = Uint8Array.from({ length: 5003 }, (_, i) => (i * i) >> 3);
  expect(crc32(long)).toBe(nodeCrc.crc32(long));
});
