import { encodeUtf8 } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { contentsOf, openSample } from "../../../../../tests/samples/archive-context";
import { corruptions, mayRefuse, noise, truncations } from "../../../../../tests/samples/damage";
import { failureCode } from "../../../../../tests/samples/failure";
import { writeWebFile } from "./webfile";

const files = [
  { name: "data.unity3d", data: noise(40) },
  { name: "Resources/données", data: noise(0) },
  { name: "last", data: noise(3) },
];

test("the table is little-endian, with offsets from the start of the file", () => {
  const bytes = encodeUtf8("UnityWebData1.0\0\x21\0\0\0\x21\0\0\0\x02\0\0\0\x01\0\0\0ahi");
  const content = [{ name: "a", data: encodeUtf8("hi") }];
  expect(contentsOf(openSample(bytes))).toEqual(content);
  expect(writeWebFile(content)).toEqual(bytes);
});

test.each(["UnityWebData1.0", "TuanjieWebData1.0"])("%s", (signature) => {
  const archive = openSample(writeWebFile(files, signature));
  expect(archive).toMatchObject({ kind: "WebFile", signature });
  expect(contentsOf(archive)).toEqual(files);
});

test("damage is an error of ours", () => {
  const bytes = writeWebFile(files);
  for (const cut of truncations(bytes)) {
    expect(failureCode(() => openSample(cut))).toBe(cut.length < 15 ? "NOT_UNITY" : "TRUNCATED");
  }
  for (const damaged of corruptions(bytes)) mayRefuse(() => contentsOf(openSample(damaged)));
  expect(() => openSample(bytes, { members: 2 })).toThrow(/limits\.members/);
});
