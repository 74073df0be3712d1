import { expect, test } from "vitest";
import { checkTranslation } from "./lost-markup";

test("checkTranslation names what a translation has lost", () => {
  const original = "<b>{0}</b> lives";
  const faults = (text: string) => checkTranslation(text, original).map(({ message }) => message);
  expect(faults("<b>{0}</b> Leben")).toEqual([]);
  expect(faults("<b>drei</b> Leben")).toEqual(["the translation lacks the placeholder {0}"]);
  expect(faults("<b>{0} Leben")).toEqual(["the translation does not close its <b>"]);
  expect(() => checkTranslation(undefined, original)).toThrow("two strings");
});
