import { expect, test } from "vitest";
import { buildFile } from "../../../../tests/samples/build-file";
import { Environment } from "../environment";
import { sizeOf } from "./sizes";

test.each([true, false])("a large mesh counts its streamed data (type trees: %s)", async (hasTypeTrees) => {
  const m_IndexBuffer = new Uint8Array(100_002);
  const m_StreamData = { path: "level0.resS", offset: 16, size: 4321 };
  const meshes = [{ m_IndexBuffer, m_StreamData }, { m_IndexBuffer }].map((value) => ({ type: "Mesh", value }));
  const broken = { type: "Mesh", data: new Uint8Array(100_000).fill(0x7f) };
  const env = await Environment.load({ name: "level0", data: buildFile([...meshes, broken], { hasTypeTrees }) });
  expect(env.objects.map((mesh) => sizeOf(mesh).streamedSize)).toEqual([4321, 0, 0]);
  expect(env.warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/level0#3.*is not counted/s)]);
});
