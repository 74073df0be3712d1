import { expect, test } from "vitest";
import { failureOf } from "../../../../tests/samples/failure";
import { pagedSource } from "./paged-source";

const PAGE = 1 << 18;
const bytes = new Uint8Array(2 * PAGE).map((_, index) => index % 251);

test("a read may cross from one page into the next", () => {
  const source = pagedSource(bytes.length, (offset, length) => bytes.slice(offset, offset + length));
  expect(source.read(PAGE - 4, 8)).toEqual(bytes.slice(PAGE - 4, PAGE + 4));
});

test("a page that comes short is an error, and is not filled up from the next one", () => {
  const source = pagedSource(bytes.length, (offset, length) => bytes.slice(offset, offset + length - 2));
  expect(failureOf(() => source.read(PAGE - 4, 8))).toMatch(/^IO: .*did not give/);
});
