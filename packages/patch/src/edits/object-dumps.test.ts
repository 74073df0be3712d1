import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile } from "../../../../tests/samples/build-file";
import { exportDump, importDump } from "./object-dumps";

const load = () =>
  Environment.load(
    buildFile([
      { type: "TextAsset", value: { m_Name: "first", m_Script: "Grüße" } },
      { type: "TextAsset", value: { m_Name: "second", m_Script: "other" } },
      { type: "Mesh", value: { m_Name: "mesh" } },
    ]),
  );
const edited = (dump, from, to) => Buffer.from(Buffer.from(dump).toString().replace(from, to));

test.each(["json", "uabe", "uabea"])("an edited %s dump goes back into its object", async (format) => {
  const [first] = (await load()).objects;
  importDump(first, edited(exportDump(first, format), "Grüße", "Привет"), { onWarning: expect.unreachable });
  expect(first.read()).toEqual({ m_Name: "first", m_Script: "Привет" });
});

test("the dump of another object is taken with a warning", async () => {
  const [first, second] = (await load()).objects;
  const warnings = [];
  importDump(second, exportDump(first), { onWarning: ({ message }) => warnings.push(message) });
  expect(second.read()).toEqual({ m_Name: "first", m_Script: "Grüße" });
  expect(warnings).toEqual([expect.stringContaining(`another object, ${first.key}`)]);
});

test("what does not fit is refused, and changes nothing", async () => {
  const env = await load();
  const [first, second, mesh] = env.objects;
  const dump = exportDump(first);
  expect(() => importDump(mesh, dump)).toThrow("the dump is of a TextAsset");
  for (const format of ["uabe", "uabea"])
    expect(() => importDump(mesh, exportDump(first, format))).toThrow(/m_Script|m_SubMeshes|TextAsset/);
  expect(() => importDump(first, Buffer.from("hello"))).toThrow("is not a dump");
  expect(() => importDump(first, Buffer.concat([dump, exportDump(second)]))).toThrow("2 objects");
  expect(() => importDump(first, edited(dump, '"Grüße"', "7"))).toThrow("m_Script");
  expect(() => importDump(first, edited(dump, '"Grüße"', "oops"))).toThrow(/line \d+/);
  expect((await env.saveToMemory()).files).toEqual([]);
});
