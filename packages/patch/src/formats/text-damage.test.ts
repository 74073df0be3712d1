import { expect, test } from "vitest";
import { damageIn } from "./text-damage";

test.each([
  ...["??????, ???", "??", "Gr??e", "?ber", "<b>?????</b> {0}", "?????? ??? HP"].map((text) => [
    text,
    "Hello",
    "legacy code page",
  ]),
  ...["#NAME?", "#ЗНАЧ!", "#¡DIV/0!", "#¿NOMBRE?", "#NV", "#Н/Д", "#名前?", "Err:502"].map((text) => [
    text,
    "Hello",
    "spreadsheet's error",
  ]),
  ...["GrÃ¼ÃŸe", "itâ€™s", "voilÃ\xa0", "РџСЂРёРІРµС‚", "ÐŸÑ€Ð¸", "Gr√º√üe", "縺薙ｓ縺ｫ縺｡縺ｯ", "浣犲ソ涓栫晫"].map(
    (text) => [text, "Hello", "mojibake"],
  ),
  ["Gr\ufffde", "Hello", "U+FFFD"],
  ["7", "007", "number"],
  ["0.5", "50%", "number"],
  ["1,23E+11", "123456789012", "number"],
  ["02-Jan", "1/2", "date"],
  ["01. Feb", "1/2", "date"],
  ["45659", "1/2", "date"],
  ["1/2/2025", "half", "date"],
  ["WAHR", "true", "truth value"],
])("%s in place of %s is damage", (text, original, cause) => {
  expect(damageIn(text, original)).toContain(cause);
});

test.each([
  ...[
    "???",
    "?",
    "Was???",
    "Quoi ????",
    "¿Qué?",
    "Wer? Ich??",
    "??? kommt",
    "a.org/b?c=d",
    "什么?你",
    "#1",
    "#FF0000",
  ].map((text) => [text, "Hello"]),
  ...["IRMÃ…", "« été\xa0»", "„Spaß“", "PÄŤ", "Её", "Ні", "MŮŽE", "1-UP", "2. Welt", "10"].map((text) => [
    text,
    "Hello",
  ]),
  ["1,5", "1.5"],
  ["1.000", "1,000"],
  ["5. Mai", "May 5"],
  ["25.12.2020", "12/25/2020"],
  ["????", "？？？？"],
])("%s in place of %s passes", (text, original) => {
  expect(damageIn(text, original)).toBeUndefined();
});
