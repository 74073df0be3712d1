import { Environment, type UnityObject } from "unity-asset-kit";
import { expect, it } from "vitest";
import { buildBundle } from "../../../../../tests/samples/build-bundle";
import { buildFile, pointer } from "../../../../../tests/samples/build-file";
import { textureValue } from "../../../../../tests/samples/build-texture";
import { insideFields } from "../../shared/search-terms";
import { Lister, type ListRequest } from "./lister";
import { RowTable } from "./row-table";

const layout = "class MonoBehaviour { ...Behaviour; PPtr<MonoScript> m_Script; string m_Name; string hint }";
const streamed = { ...textureValue(4, 1, 1, []), m_StreamData: { offset: 0, size: 5000, path: "a.resS" } };
const level = buildFile([
  { type: "GameObject", pathId: 1, value: { m_Name: "Door", m_IsActive: true } },
  { type: "Transform", pathId: -(2n ** 63n), value: { m_GameObject: pointer(1) } },
  {
    type: "MonoBehaviour",
    pathId: 2n ** 62n + 1n,
    layout,
    value: { m_GameObject: pointer(1), m_Script: pointer(10), hint: "Find the Golden key? No." },
  },
  { type: "MonoScript", pathId: 10, value: { m_ClassName: "Lock", m_Namespace: "Game" } },
  { type: "TextAsset", pathId: 2n ** 62n, value: { m_Name: "Icon 10", m_Script: "golden" } },
  { type: "Texture2D", pathId: 9, value: { ...streamed, m_Name: "icon 2" } },
  { type: "Material", pathId: -5, data: new Uint8Array(4) },
]);
const open = async () => new RowTable(await Environment.load({ name: "level0", data: level }));

async function list(table: RowTable, request: Partial<ListRequest>) {
  const listing = await new Lister().list(table, { search: "", types: [], fields: "ignore", ...request }, () => {});
  return { ...listing, rows: [...listing.slots].map((slot) => table.entries[slot].row) };
}
const names = async (request: Partial<ListRequest>) => (await list(await open(), request)).rows.map(({ name }) => name);

it.each([
  ["door", ["Door", "Door", "Door · Lock"]],
  [" LOCK  door ", ["Door · Lock"]],
  ["ico?*", ["icon 2", "Icon 10"]],
  ["con*", []],
  ["do*", ["Door", "Door", "Door · Lock"]],
  ["name:do*", ["Door"]],
  ['name:"icon 2" name:door', ["Door", "icon 2"]],
  ["script:game.*", ["Door · Lock"]],
  ["type:Texture2D,text* icon", ["icon 2", "Icon 10"]],
  ["4611686018427387904", ["Icon 10"]],
  ["id:9,4611686018427387905", ["icon 2", "Door · Lock"]],
  ["file:level1", []],
  ["icon type:", ["icon 2", "Icon 10"]],
])("finds %s", async (search, found) => {
  expect(await names({ search })).toEqual(found);
});

it.each([
  ["id:x", "x is not a path ID"],
  ["is:new", "Write is:changed"],
  ["where:m_Name", "needs a field and a value"],
  ["address:hero", "no Addressables catalog"],
])("says what is wrong with %s", async (search, message) => {
  await expect(names({ search, fields: "read" })).rejects.toThrow(message);
});

it("sorts names as people count, path ids over 64 bits, and sizes with streamed data", async () => {
  const types = ["TextAsset", "Texture2D", "Material"];
  expect(await names({ types, order: { column: "name", descending: false } })).toEqual(["icon 2", "Icon 10", ""]);
  expect(await names({ types, order: { column: "name", descending: true } })).toEqual(["Icon 10", "icon 2", ""]);
  const table = await open();
  const { rows } = await list(table, { order: { column: "pathId", descending: true } });
  expect(rows.map(({ pathId }) => pathId).join()).toBe(
    "4611686018427387905,4611686018427387904,10,9,1,-5,-9223372036854775808",
  );
  const [largest] = (await list(table, { order: { column: "size", descending: true } })).rows;
  expect(largest.size).toBe(5000 + table.env.object(9).byteSize);
});

it("searches inside fields, names the field, and counts what it cannot read", async () => {
  const { fields } = await list(await open(), { search: insideFields("GOLDEN"), fields: "read" });
  expect(fields).toMatchObject({ done: 7, total: 7, unreadable: 1, firstError: expect.stringContaining("Material") });
  expect([...fields.matches.values()].map(({ field, excerpt }) => [field, excerpt])).toEqual([
    ["m_Script", "golden"],
    ["hint", "Find the Golden key? No."],
  ]);
  expect(await names({ search: insideFields("golden key? type:Mono*"), fields: "read" })).toEqual(["Door · Lock"]);
  expect(await names({ search: "where:m_IsActive=1", fields: "read" })).toEqual(["Door"]);
});

it("gives up a search that another overtakes", async () => {
  const [table, lister] = [await open(), new Lister()];
  const ask = (fields) => lister.list(table, { search: "text:golden", types: [], fields }, () => {});
  const [first, second] = await Promise.all([ask("read"), ask("stop")]);
  expect([first, second.fields.done, second.fields.total]).toEqual([undefined, 0, 7]);
});

it("follows renamed, added and removed objects, and an undo", async () => {
  const table = await open();
  const door = table.env.object(1);
  const after = (revision: number, changed: UnityObject[]) => {
    const known = table.updates.length;
    table.refresh(revision, () => changed);
    return table.updates.slice(known).map(({ slot, row }) => `${slot} ${row?.name} ${row?.change}`);
  };
  door.write({ ...door.read(), m_Name: "Gate" });
  expect(after(1, [door])).toEqual(["0 Gate undefined", "2 Gate changed", "6 Gate · Lock undefined"]);
  door.write({ ...door.read(), m_Name: "Door" });
  expect(after(2, [])).toEqual(["0 Door undefined", "2 Door undefined", "6 Door · Lock undefined"]);
  const note = door.file.addObject("TextAsset", { m_Name: "note" }, { pathId: 77 });
  table.env.object(9).remove();
  expect(after(3, [note])).toEqual(["7 note added", "3 undefined undefined"]);
});

it("calls a bundle by its own name", async () => {
  const data = buildBundle([{ type: "TextAsset", value: { m_Name: "note" } }]);
  const { env, entries } = new RowTable(await Environment.load({ name: "bundles/ui.bundle", data }));
  expect([env.files[0].name.slice(0, 4), entries[0].row.file]).toEqual(["CAB-", "ui.bundle"]);
});

it("lists an AssetBundle object that is named by a hash under the name of its file", async () => {
  const data = buildFile([{ type: "AssetBundle", value: { m_Name: `${"5e".repeat(16)}.bundle` } }]);
  const { entries } = new RowTable(await Environment.load({ name: "ui_assets_all.bundle", data }));
  expect(entries[0].row.name).toBe("ui_assets_all.bundle");
});
