import { expect, test } from "vitest";
import { spinePages } from "./spine";

test.each(["utf8", "utf16le"] as const)("an atlas that Notepad saved as %s names its pictures", (encoding) => {
  const atlas = Buffer.from("\ufeffhéro.png\r\nsize: 1,2\r\nhead\r\n\r\nb.png\r\n", encoding);
  expect(spinePages(atlas)).toEqual([{ file: "héro.png", size: [1, 2] }, { file: "b.png" }]);
});
