import { decodeTexture, exportObject } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test, vi } from "vitest";
import { buildBundle } from "../../../tests/samples/build-bundle";
import { textureValue } from "../../../tests/samples/build-texture";
import { exportAll } from "./export-all";

const input = {
  name: "a.bundle",
  data: buildBundle([{ type: "Texture2D", value: textureValue(4, 1, 1, [1, 2, 3, 4]) }]),
};

test("find refuses an unknown key", async () => {
  const env = await Environment.load(input);
  expect(() => env.find({ typ: "Texture2D" })).toThrow(
    expect.objectContaining({ code: "INVALID_ARGUMENT", message: 'find has no option "typ". Did you mean "type"?' }),
  );
});

test("an environment collects the unknown options of loading and saving", async () => {
  const env = await Environment.load(input, { unityversion: "2021.3.5f1", unset: undefined });
  await env.saveToMemory({ zzz: 1 });
  expect(env.warnings.map(({ message }) => message)).toEqual([
    'Environment.load has no option "unityversion". Did you mean "unityVersion"?',
    'saveToMemory has no option "zzz". Its options are compression, signal, onProgress',
  ]);
});

test("onWarning hears once, and options that are handed on raise no warning", async () => {
  const onWarning = vi.fn();
  await exportAll(input, { onFile() {}, onWarning, padSprite: true, mip: 0, vorbis: "wav" });
  expect(onWarning.mock.calls).toEqual([
    [expect.objectContaining({ message: expect.stringContaining('"padSprites"?') })],
  ]);
});

test("without onWarning the console hears, once", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const [texture] = (await Environment.load(input)).ofType("Texture2D");
  await exportObject(texture, { pad: true });
  for (let i = 0; i < 2; i++) decodeTexture(texture, { mips: 1 });
  expect(warn.mock.calls).toEqual([['unity-asset-kit: decodeTexture has no option "mips". Did you mean "mip"?']]);
  warn.mockRestore();
});
