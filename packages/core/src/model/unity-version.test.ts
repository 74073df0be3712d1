import { expect, test } from "vitest";
import { parseUnityVersion, versionAtLeast } from "./unity-version";

test.each([
  ["2020.3.5f1", 2020, 3, 5, "f", 1],
  ["2021.3.11f1c2", 2021, 3, 11, "f", 1],
  ["2022.3.2t13", 2022, 3, 2, "t", 13],
  ["6000.0.0b16", 6000, 0, 0, "b", 16],
  ["5.6", 5, 6, 0, "f", 1],
])("%s is parsed", (text, major, minor, patch, stage, build) => {
  expect(parseUnityVersion(text)).toEqual({ major, minor, patch, stage, build });
});

test.each([undefined, "", "0.0.0", "5.x.x", "2020", "latest"])("%j is no version", (text) => {
  expect(parseUnityVersion(text)).toBeUndefined();
});

test.each([
  ["2020.3.5a1", true],
  ["2020.3.10f1", true],
  ["6000.0.0f1", true],
  ["2020.3.4p9", false],
  ["2020.2.9f1", false],
  ["5.6.7f1", false],
])("%s is at least 2020.3.5: %s", (text, expected) => {
  expect(versionAtLeast(parseUnityVersion(text), 2020, 3, 5)).toBe(expected);
});
