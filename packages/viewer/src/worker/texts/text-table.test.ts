import { parseUnityVersion, stringNode, structNode, vectorNode } from "@unity-asset-kit/core";
import { builtinLayout } from "@unity-asset-kit/layouts";
import { EditHistory, Environment } from "unity-asset-kit";
import { applyStrings, loadStringTable } from "unity-asset-kit/patch";
import { expect, it } from "vitest";
import { buildFile } from "../../../../../tests/samples/build-file";
import { buildIl2Cpp } from "../../../../../tests/samples/build-il2cpp";
import { importRows, setText, tableFile } from "./edit-texts";
import { TextTable } from "./text-table";

const { children } = builtinLayout(114, parseUnityVersion("2022.3.5f1"));
const layout = structNode("MonoBehaviour", "Base", [...children, vectorNode("lines", stringNode("data"))]);
const file = (lines: string[], hasTypeTrees: boolean) =>
  buildFile([{ type: "MonoBehaviour", layout, value: { m_Name: "menu", lines } }], { hasTypeTrees });
const load = (hasTypeTrees = true) => Environment.load(file(["Start", "Options", "Quit now"], hasTypeTrees));

function textsOf(table: TextTable) {
  table.follow();
  return table.entries.map(({ original, current }) => [original?.text, current?.text]);
}

it("knows the originals of edits made before it, and follows undo", async () => {
  const env = await load();
  const [history, [object]] = [new EditHistory(env), env.objects];
  history.record("edit", () => object.write({ ...object.read(), lines: ["", "Options", "Quit now", "More"] }));
  const table = new TextTable(env, history, {});
  expect(textsOf(table)).toEqual([
    ["Start", ""],
    ["Options", "Options"],
    ["Quit now", "Quit now"],
    [undefined, "More"],
  ]);
  history.undo();
  expect(table.follow().map(({ id, current }) => [id, current?.text])).toEqual([
    [0, "Start"],
    [3, undefined],
  ]);
  history.record("remove", () => object.remove());
  expect(textsOf(table)[0]).toEqual(["Start", undefined]);
});

it("keeps guessed texts apart while their bytes move", async () => {
  const env = await load(false);
  const history = new EditHistory(env);
  const table = new TextTable(env, history, {});
  const type = (id: number, text: string) => history.record("edit", () => setText(table, table.entry(id), text));
  type(0, "Ein neues Spiel beginnen");
  type(2, "Beenden");
  expect(() => type(1, "")).toThrow("would not be found again");
  table.follow();
  history.record("import", () => importRows(table, [{ ...table.entry(1).original, translation: "Optionen" }], false));
  const wanted = await Environment.load(file(["Ein neues Spiel beginnen", "Optionen", "Beenden"], false));
  expect(env.objects[0].raw()).toEqual(wanted.objects[0].raw());
  expect(textsOf(table)[2]).toEqual(["Quit now", "Beenden"]);
});

it.each(["csv", "xlsx", "po"] as const)(
  "writes a %s table that empties a text of the original game",
  async (format) => {
    const env = await load();
    const history = new EditHistory(env);
    const table = new TextTable(env, history, {});
    history.record("edit", () => setText(table, table.entry(1), ""));
    table.follow();
    const bytes = new Uint8Array(await (await tableFile(table, format)).file.blob.arrayBuffer());
    const original = await load();
    applyStrings(original, await loadStringTable(bytes));
    expect(original.objects[0].read().lines).toEqual(["Start", "", "Quit now"]);
  },
);

it("edits a literal of the game's code, and follows its undo", async () => {
  const { metadata } = buildIl2Cpp([], { version: 29, literals: ["Play", "Stop"] });
  const env = await Environment.load([
    { name: "G_Data/level0", data: file([], true) },
    { name: "G_Data/il2cpp_data/Metadata/global-metadata.dat", data: metadata },
  ]);
  const history = new EditHistory(env);
  const table = new TextTable(env, history, { code: true });
  history.record("edit", () => setText(table, table.entry(1), "Halt"));
  expect(table.follow().map((entry) => table.rowOf(entry))).toMatchObject([
    { place: "global-metadata.dat", original: "Stop", current: "Halt" },
  ]);
  history.undo();
  expect(textsOf(table)[1]).toEqual(["Stop", "Stop"]);
});
