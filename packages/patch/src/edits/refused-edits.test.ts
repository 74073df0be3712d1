import { encodeUtf8 } from "@unity-asset-kit/core";
import { dumpOf, toJson } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildBundle } from "../../../../tests/samples/build-bundle";
import { buildFile } from "../../../../tests/samples/build-file";
import { materialText } from "../../../../tests/samples/build-project";
import { buildWav } from "../../../../tests/samples/build-wav";
import { writeEmip } from "../formats";
import { applyEdits } from "./apply-edits";

const text = { type: "TextAsset", pathId: 5, value: { m_Name: "note" } };
const clip = (m_Source: string) => ({ type: "AudioClip", pathId: 2, value: { m_Resource: { m_Source } } });
const WAV = { name: "2.wav", data: buildWav(Int16Array.of(1, 2)) };
const STRAY = { name: "fits nothing", data: encodeUtf8("a") };
const addition = { action: "write", pathId: 9n, classId: 1, scriptIndex: 0xffff, data: new Uint8Array(15) } as const;
const EMIP = writeEmip({
  name: "",
  creators: "",
  description: "",
  files: [{ kind: "serialized", path: "a", edits: [addition] }],
});

test.each([
  ["appended sound", buildBundle([clip("CAB-sample.resS"), text], { resource: Uint8Array.of(1) }), WAV],
  ["new member", buildBundle([clip(""), text]), WAV],
  ["new resource file", buildFile([clip(""), text]), WAV],
  ["new type", buildFile([text]), { name: "mod.emip", data: EMIP }],
])("a refusal leaves no %s behind", async (_, data, edit) => {
  const [env, fresh] = await Promise.all([0, 1].map(() => Environment.load({ name: "a", data })));
  await expect(applyEdits(env, [edit, STRAY], { strict: true })).rejects.toThrow(/^fits nothing[^\n]*$/);
  expect((await env.saveToMemory()).files).toEqual([]);
  for (const next of [{ name: "5.txt", data: encodeUtf8("new") }, edit]) {
    for (const each of [env, fresh]) expect((await applyEdits(each, next)).changes).toHaveLength(1);
    expect((await env.saveToMemory()).files).toEqual((await fresh.saveToMemory()).files);
  }
});

test("a refusal leaves a YAML file unchanged, and an earlier edit in force", async () => {
  const env = await Environment.load({ name: "a.mat", data: encodeUtf8(materialText("old")) });
  const [object] = env.objects;
  const edit = (m_Name: string) => ({
    name: "a.json",
    data: encodeUtf8(toJson({ ...dumpOf(object), value: { ...object.read(), m_Name } })),
  });
  const refuse = () => expect(applyEdits(env, [edit("no"), STRAY], { strict: true })).rejects.toThrow(/^fits nothing/);
  await refuse();
  expect((await env.saveToMemory()).files).toEqual([]);
  await applyEdits(env, edit("new"));
  await refuse();
  expect((await env.saveToMemory()).files.map(({ data }) => data)).toEqual([encodeUtf8(materialText("new"))]);
});

test.each(["", "\ufeff\r\n"])("an edit file that holds %j is called empty", async (content) => {
  const env = await Environment.load({ name: "a", data: buildFile([clip("")]) });
  for (const name of ["strings.csv", "2.wav"]) {
    const edit = { name, data: encodeUtf8(content) };
    await expect(applyEdits(env, edit, { strict: true })).rejects.toThrow("the file is empty");
  }
});
