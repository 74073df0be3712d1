import { expect, test } from "vitest";
import { titleOf } from "./wording";

test.each([
  [["index.d.ts", "src/a.ts", "src/b.ts", "unity.data"], "unity.data/data.unity3d/level0#1", "unity.data and 2 more"],
  [["app.info", "level0"], "level0#-5", "level0 and 1 more"],
  [["Game_Data/app.info", "Game_Data/level0"], "level0#1", "Game_Data"],
  [["a.txt", "b.txt"], undefined, "a.txt and 1 more"],
])("the title of %j names a file that has objects", (names, key, title) => {
  const files = names.map((name) => ({ name }));
  expect(titleOf(files, key)).toBe(title);
});
