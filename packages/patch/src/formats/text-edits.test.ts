import { encodeUtf8 } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile } from "../../../../tests/samples/build-file";
import { failureOf } from "../../../../tests/samples/failure";
import { planTextEdits, readTextEdits } from ".";

const texts = (pairs: string[][]) =>
  Environment.load(buildFile(pairs.map(([m_Name, m_Script]) => ({ type: "TextAsset", value: { m_Name, m_Script } }))));
const read = (edits: object[]) => readTextEdits(encodeUtf8(JSON.stringify(edits)));
const back = { CurrentEnglish: "Back", NewEnglish: "Zurück" };

test("discriminators count in the unedited file, and several edits to one object all hold", async () => {
  const env = await texts([
    ["Back", "Back"],
    ["Back", "戻る"],
    ["Back", "x"],
  ]);
  const { changes, faults } = planTextEdits(
    env.files,
    read([
      { ...back, Discriminator: 1 },
      { ...back, NewEnglish: "B", Discriminator: 0 },
      { ...back, CurrentJapanese: "戻る", NewJapanese: "" },
    ]),
  );
  const expected = await texts([
    ["B", "Zurück"],
    ["Zurück", ""],
  ]);
  expect(faults).toEqual([]);
  expect([...changes.values()]).toEqual(expected.objects.map((object) => object.raw()));
});

test("every fault is told", async () => {
  const env = await texts([["Back", "Back"]]);
  const edits = [back, { ...back, Discriminator: 2 }, { ...back, CurrentEnglish: "No" }, { ...back, Discriminator: 0 }];
  const { faults } = planTextEdits(env.files, read([...edits, { ...edits[3], NewEnglish: "other" }]));
  expect(faults.map(({ code }) => code)).toEqual(["AMBIGUOUS", "NOT_FOUND", "NOT_FOUND", "AMBIGUOUS"]);
  expect(failureOf(() => read([{ ...back, NewJapanese: "" }]))).toContain('edit 1: "CurrentJapanese" is missing');
});

test("a misspelt key is named, and a comment is not", () => {
  const messages = [];
  const edit = { CurrentEnglish: "a", NewEnglish: "b", Comment: "", Descriminator: 1 };
  readTextEdits(new TextEncoder().encode(JSON.stringify([edit])), { onWarning: (w) => messages.push(w.message) });
  expect(messages).toEqual([expect.stringMatching(/ignored: "Descriminator"$/)]);
});
