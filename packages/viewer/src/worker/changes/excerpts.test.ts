import { expect, it } from "vitest";
import { excerptsOf } from "./excerpts";

it("shows where two long texts differ, and says how much it leaves out", () => {
  const [head, tail] = ["a".repeat(5000), "z".repeat(5000)];
  expect(excerptsOf(`${head}one${tail}`, `${head}two${tail}`).new).toEqual({
    before: `…${"a".repeat(40)}`,
    changed: "two",
    after: `${"z".repeat(40)}…`,
    cut: "83 of 10,003 characters",
  });
});

it("never cuts a character in two", () => {
  expect(excerptsOf("a😀b", "a😁b").old).toEqual({ before: "a", changed: "😀", after: "b" });
});

it("shows numbers whole, enums by name, and pointers by their targets", () => {
  const changed = (...sides) => Object.values(excerptsOf(...sides)).map(({ changed }) => changed);
  expect(changed(Math.fround(0.1), 0.15)).toEqual(["0.1", "0.15"]);
  expect(changed({ bytes: 8, crc32: "01" }, { bytes: 8, crc32: "02" })).toEqual([
    "8 B of data",
    "8 B of data, changed",
  ]);
  expect(changed(4, 12, new Map([[12, "DXT5"]]))).toEqual(["4", "DXT5"]);
  expect(changed(null, { key: "a#1", type: "Mesh", name: "ring" })).toEqual(["None", "ring (Mesh)"]);
});
