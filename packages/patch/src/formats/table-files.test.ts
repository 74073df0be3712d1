import { writeZip } from "@unity-asset-kit/binary";
import { encodeUtf8 } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { writeXlsx } from "hucre/xlsx";
import { describe, expect, test } from "vitest";
import { buildFile } from "../../../../tests/samples/build-file";
import { applyEdits } from "../edits/apply-edits";
import { detectEditFormat } from "./detect-edit-format";
import { charsetOf, listStrings } from "./list-strings";
import { markupFault } from "./lost-markup";
import { readTableRows } from "./string-table";
import { buildStringTable, loadStringTable } from "./table-files";

const FORMATS = ["csv", "tsv", "json", "po", "xlsx"] as const;
const script = (fields: string) => `class MonoBehaviour {
  ...Behaviour
  PPtr<MonoScript> m_Script
  string m_Name
${fields}
}`;
const load = (objects) => Environment.load({ name: "level0", data: buildFile(objects) });
const game = (...lines: string[]) =>
  load([{ type: "MonoBehaviour", layout: script("  vector<string> lines"), value: { m_Name: "talk", lines } }]);
const translated = (env, translations: string[]) =>
  listStrings(env, { context: true }).map((row, at) => ({ ...row, translation: translations[at] }));

async function patch(env, data: Uint8Array) {
  const { warnings } = await applyEdits(env, { name: "table", data });
  return { lines: env.objects[0].read().lines, warnings: warnings.map(({ message }) => message) };
}

describe.each(FORMATS)("%s", (format) => {
  test("keeps awkward texts and their context", async () => {
    const texts = ["=1+1", "_x000D_", "_x005F_x0041_", "a\r\nb\n", ' "q"\t\\n ', "{U+0041}", "007", "'1", "\uffff<&>"];
    const env = await game(...texts);
    const rows = translated(env, [...texts].reverse());
    expect(await loadStringTable((await buildStringTable(env, rows, { format })).bytes)).toEqual(rows);
  });

  test("applies the one row of a repeated text in all its places", async () => {
    const env = await game("Yes", "No", "Yes");
    const { bytes } = await buildStringTable(env, translated(env, ["Ja", "", "Ja"]), { format, unique: true });
    if (format !== "xlsx") expect(new TextDecoder().decode(bytes).match(/Yes/g)).toHaveLength(1);
    expect(await patch(env, bytes)).toEqual({ lines: ["Ja", "No", "Ja"], warnings: [] });
  });

  test("follows moved texts after an update, and holds back a changed one", async () => {
    const [old, env] = [await game("Quit", "Yes", "No"), await game("Quit now", "New", "Yes", "No")];
    const { bytes: earlier } = await buildStringTable(old, translated(old, ["Ende", "Ja", "Nein"]), { format });
    const { bytes, ...counts } = await buildStringTable(env, listStrings(env), { format, earlier });
    expect(counts).toMatchObject({ carried: 2, matchedByText: 2 });
    const [changed] = readTableRows((await buildStringTable(env, listStrings(env), { earlier: bytes })).bytes);
    expect(Object.fromEntries(changed.added)).toEqual({ "previous text": "Quit", "previous translation": "Ende" });
    expect((await patch(env, bytes)).lines).toEqual(["Quit now", "New", "Ja", "Nein"]);
  });
});

test("an unrelated text that takes over a key is not offered the translation of the text that moved", async () => {
  const layout = script("  string label");
  const labels = (...names: string[]) =>
    load(names.map((name) => ({ type: "MonoBehaviour", layout, value: { m_Name: `${name}Button`, label: name } })));
  const [old, env] = [await labels("Quit"), await labels("Help", "Quit")];
  const { bytes: earlier } = await buildStringTable(old, translated(old, ["Ende"]));
  const { bytes, ...counts } = await buildStringTable(env, listStrings(env, { context: true }), { earlier });
  expect(counts).toMatchObject({ carried: 1, setAside: 0 });
  expect((await loadStringTable(bytes)).map(({ translation }) => translation || "")).toEqual(["", "Ende"]);
});

test("a text that had two translations is not carried by its text", async () => {
  const [old, env] = [await game("Back", "Back"), await game("Back", "Back", "Back")];
  const { bytes: earlier } = await buildStringTable(old, translated(old, ["Zurück", "Rücken"]));
  const { bytes } = await buildStringTable(env, listStrings(env), { earlier });
  expect((await patch(env, bytes)).lines).toEqual(["Zurück", "Rücken", "Back"]);
});

test("an id that was left untranslated stays so when all keys change", async () => {
  const data = buildFile([
    { type: "MonoBehaviour", layout: script("  string id\n  string label"), value: { id: "Go", label: "Go" } },
  ]);
  const [old, env] = await Promise.all(["v1", "v2"].map((name) => Environment.load({ name, data })));
  const { bytes: earlier } = await buildStringTable(old, translated(old, ["", "Los"]));
  await patch(env, (await buildStringTable(env, listStrings(env), { earlier })).bytes);
  expect(env.objects[0].read()).toMatchObject({ id: "Go", label: "Los" });
});

test("a table that lost the places of its repeated texts is refused", () => {
  const table = "key,field,text,translation,checksum (unity-asset-kit/strings 2)\n";
  expect(() => readTableRows(encodeUtf8(table))).toThrow('lost its column "alsoAt"');
});

test("a row has its GameObject's path", async () => {
  const to = (m_PathID: number) => ({ m_FileID: 0, m_PathID });
  const env = await load([
    { type: "GameObject", value: { m_Name: "Menu", m_Component: [{ component: to(2) }] } },
    { type: "Transform", value: { m_GameObject: to(1) } },
    { type: "GameObject", value: { m_Name: "Start", m_Component: [{ component: to(4) }] } },
    { type: "Transform", value: { m_GameObject: to(3), m_Father: to(2) } },
    { type: "MonoBehaviour", layout: script("  string label"), value: { m_GameObject: to(3), label: "Go" } },
  ]);
  expect(listStrings(env, { context: true })).toMatchObject([{ text: "Go", objectPath: "Menu/Start" }]);
  expect(listStrings(env)[0]).not.toHaveProperty("objectPath");
});

test("I2 terms have their key and language, by which translations follow them", async () => {
  const layout = `${script("  Source mSource")}
struct Source {
  vector<TermData> mTerms
  vector<LanguageData> mLanguages
}
struct TermData {
  string Term
  vector<string> Languages
}
struct LanguageData {
  string Name
  string Code
}`;
  const mLanguages = [{ Name: "English", Code: "en" }, { Name: "Pirate" }];
  const source = (...terms: string[][]) => {
    const mTerms = terms.map(([Term, ...Languages]) => ({ Term, Languages }));
    return load([{ type: "MonoBehaviour", layout, value: { mSource: { mTerms, mLanguages } } }]);
  };
  const list = (env) => listStrings(env, { context: true, field: "*.Languages*" });
  const old = await source(["hi", "Hello", "Ahoy"]);
  const env = await source(["bye", "Bye"], ["hi", "Hello!", "Ahoy"]);
  const { bytes: earlier } = await buildStringTable(
    old,
    list(old).map((row) => ({ ...row, translation: "Hallo" })),
  );
  const rows = readTableRows((await buildStringTable(env, list(env), { earlier })).bytes);
  expect(rows.map((row) => [row.entryKey, row.entryLanguage, row.translation, row.added.get("previous text")])).toEqual(
    [
      ["bye", "en", undefined, ""],
      ["hi", "en", undefined, "Hello"],
      ["hi", "Pirate", "Hallo", ""],
    ],
  );
});

describe("PO files", () => {
  const entry = (at: number, rest: string) => `msgctxt "level0#1\\tlines[${at}]"\n${rest}\n`;

  test("a code page that the header declares is used, unless the file is UTF-8", async () => {
    const file = (charset: string, text: string) =>
      `msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=${charset}\\n"\n\n${entry(0, `msgid "a"\nmsgstr "${text}"`)}`;
    const read = (text: string, encoding) => readTableRows(Buffer.from(text, encoding))[0].translation;
    expect(read(file("CP1251", "\xc4\xe0"), "latin1")).toBe("Да");
    expect(read(file("Shift_JIS", "\x95\x5c"), "latin1")).toBe("表");
    expect(read(file("ISO-8859-1", "Да"), "utf8")).toBe("Да");
    for (const charset of ["UTF-8", "CHARSET"]) expect(() => read(file(charset, "é"), "latin1")).toThrow("not UTF-8");
  });

  test("wrapped lines and comments are read, and fuzzy and obsolete entries are not applied", async () => {
    const file = [
      `# my note\n#: a.c:1\n${entry(0, 'msgid ""\n"One "\n"two"\nmsgstr "Gr\\303\\274\\303\\237"\n"e"')}`,
      `#, c-format, fuzzy\n#| msgid "Ye"\n#| "s"\n${entry(1, 'msgid "Yes!"\nmsgstr "Ja"')}`,
      '#~ msgctxt "level0#9\\tx"\n#~ msgid "Gone"\n#~ msgstr ""\n#~ "Weg"\n',
    ].join("\n");
    const data = encodeUtf8(file.replaceAll("\n", "\r\n"));
    expect(readTableRows(data)[0].added.get("comment")).toBe("my note");
    expect(await patch(await game("One two", "Yes!"), data)).toEqual({
      lines: ["Grüße", "Yes!"],
      warnings: [expect.stringContaining("fuzzy translations are not used (1, such as line 10)")],
    });
  });

  test.each([
    ['msgid "a"\nmsgstr "say "b""', "line 3: the text does not end"],
    ['msgid "a"\nmsgstr "\\q"', "is not an escape"],
    ['msgid "a"', "cut short"],
    ['msgid "a"\nmsgid_plural "b"\nmsgstr[0] "c"', "plural forms"],
    ['msgid "a"\n<<<<<<< HEAD', "merge conflict"],
  ])("%j is refused", (rest, message) => {
    expect(() => readTableRows(encodeUtf8(entry(0, rest)))).toThrow(message);
  });

  test("a game's own PO file is no table", () => {
    expect(detectEditFormat(encodeUtf8('msgctxt "menu"\nmsgid "a"\nmsgstr "b"\n'))).toBeUndefined();
  });
});

describe("workbooks", () => {
  const HEADINGS = ["key", "field", "text", "translation"];
  const workbook = (...sheets) => writeXlsx({ sheets: sheets.map((rows, at) => ({ name: `s${at}`, rows })) });

  test("every sheet with the headings counts, and the others are named", async () => {
    const row = (at: number, text: string, translation: string) => ["level0#1", `lines[${at}]`, text, translation];
    const data = await workbook([["Title"], HEADINGS, row(0, "a", "A")], [["notes"]], [HEADINGS, row(1, "{0}", "B")]);
    expect(await patch(await game("a", "{0}"), data)).toEqual({
      lines: ["A", "B"],
      warnings: [
        expect.stringContaining('sheet "s1" is passed over'),
        expect.stringMatching(/sheet "s2", row 2: .* lacks the placeholder \{0\}/),
      ],
    });
  });

  test.each([
    ["007", 7, "number"],
    ["1/2", new Date("2020-01-02"), "date"],
    ["long", "x".repeat(32_767), "has cut its text"],
  ])("a damaged translation of %s is refused", async (text, cell, message) => {
    const data = await workbook([HEADINGS, ["level0#1", "lines[0]", text, cell]]);
    await expect(patch(await game(text), data)).rejects.toThrow(message);
  });

  test("a text that no cell holds is left out with a warning, unless it is translated", async () => {
    const [env, warnings] = [await game("x".repeat(40_000), "short"), []];
    const { bytes } = await buildStringTable(env, listStrings(env), {
      format: "xlsx",
      onWarning: (w) => warnings.push(w),
    });
    expect([await loadStringTable(bytes), warnings]).toMatchObject([[{ text: "short" }], [{ code: "LIMIT" }]]);
    await expect(buildStringTable(env, translated(env, ["y"]), { format: "xlsx" })).rejects.toThrow("32,767");
  });

  test.each([
    ["unpacks to", new Uint8Array(17 << 20)],
    ["sheets span", encodeUtf8('<c r="XFD1048576"/>')],
  ])("a small file that asks for much memory is refused: %s", async (message, data) => {
    await expect(loadStringTable(writeZip([{ name: "xl/workbook.xml", data }]))).rejects.toThrow(message);
  });
});

test("a plain text file gives its characters", async () => {
  expect(charsetOf(await loadStringTable(encodeUtf8("{яa\r\n"), { plainText: true }))).toBe("a{я");
});

test.each([
  ["{0} of {1}", "{1}: {0}", undefined],
  ["{0:N2} gold", "{ 0} Gold", "placeholder {0}"],
  ["Hi {player.name}", "Hallo {Spieler}", "{player.name}"],
  ["{0}", "{0} {1}", "placeholder {1}"],
  ["{n:plural:a coin|{} coins}", "{n:plural:{} монета|{} монеты|{} монет}", undefined],
  ["{n:plural:a coin|{} coins}", "{n:plural:Münze|{} Münzen", "brace"],
  ["%s has %d", "%2$d hat %1$s", undefined],
  ["%s has %d", "%d hat %s", "%d %s where"],
  ["Hi %user%", "Hallo %Nutzer%", "%user%"],
  ["50% done, 10%discount", "%50 bitti", undefined],
  ["<b>a</b> <b>b</b> <size=9>c", "<size=8><b>a b</b>", undefined],
  ["<empty> <size> a < b", "<leer>", undefined],
  ["<color=red>a</color>", "<color=red a</color>", "<color=red>"],
  ['<color="red">a', "<color=“red”>a", "lacks the tag"],
  ["<i>a</i>", "<i>a<i>", "does not close"],
  ["<sprite=1>", "<sprite=2>", "<sprite=1>"],
  ["a", "a</b>", "closes nothing"],
])("the markup of %s in %s", (original, text, fault) => {
  expect(markupFault(text, original)).toEqual(fault && expect.stringContaining(fault));
});

test("plain text whose characters are escaped is not taken in silence", async () => {
  const warnings = [];
  const options = { plainText: true, onWarning: ({ message }) => warnings.push(message) };
  await expect(loadStringTable(encodeUtf8("{\\rtf1 \\'e9}"), options)).rejects.toThrow("rich text");
  for (const text of ['{"a":"\\u0027\\u044f"}', "<a>&#1103;</a>", "я &#39;"])
    await loadStringTable(encodeUtf8(text), options);
  expect(warnings).toEqual([expect.stringContaining("\\u044f"), expect.stringContaining("&#1103;")]);
});
