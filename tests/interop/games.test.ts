import { crc32 } from "node:zlib";
import { decodeTexture } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, onTestFinished, test } from "vitest";
import { corpusPath, describeCorpus } from "../corpus/corpus";
import { tempFolder } from "../samples/temp-folder";
import { describePython, runPython } from "./python";
import { firstDifference } from "./texture-reference";

const LIST = `import json, sys, zlib, UnityPy
print(json.dumps([
    f"{o.assets_file.header.version} {o.assets_file.name} {o.path_id} {o.class_id} {zlib.crc32(o.get_raw_data())}"
    for o in UnityPy.load(sys.argv[1]).objects]))`;

const PIXELS = `import base64, sys, UnityPy
[texture] = [o for o in UnityPy.load(sys.argv[1]).objects if o.type.name == "Texture2D" and o.peek_name() == sys.argv[2]]
print(base64.b64encode(texture.read().image.convert("RGBA").tobytes()).decode())`;

async function load(path: string) {
  const env = await Environment.load(path);
  onTestFinished(() => env.close());
  return env;
}

describePython("shipped games against UnityPy", () => {
  describeCorpus("of real files", () => {
    test("SerializedFile 23 has the same objects, also after one has grown and its file is saved", async () => {
      const folder = corpusPath("games/6000.5-windows");
      const env = await load(folder);
      const ours = (objects: typeof env.objects) =>
        objects.map((each) => `23 ${each.file.name} ${each.pathId} ${each.classId} ${crc32(each.raw())}`).sort();
      const theirs = (path: string) => JSON.parse(runPython(LIST, [path])).sort();
      expect(ours(env.objects)).toEqual(theirs(folder));

      const [edited] = env.ofType("GameObject");
      edited.write({ ...edited.read(), m_Name: "a name that is longer than the one before it" });
      const expected = ours(env.objects.filter(({ file }) => file === edited.file));
      const outDir = tempFolder();
      await env.save({ outDir });
      expect(theirs(outDir)).toEqual(expected);
    });

    // The pixels of the Switch game's other textures are in a .resS that the corpus lacks.
    test.each([
      ["6000.0-switch", "sactx-0-1024x2048-ASTC 4x4-Music-594a0ae0", 48],
      ["2020.3-ios", "Icons Spritesheet", 33],
      ["2020.3-ios", "EmojiOne", 33],
      ["2020.3-ios", "LDR_RGB1_0", 32],
      ["2020.3-ios", "LDR_RGB1_0White", 32],
    ])("%s: the texture %s, of format %i, has the same pixels", async (set, name, format) => {
      const folder = corpusPath("games", set);
      const texture = (await load(folder)).ofType("Texture2D").find((each) => each.name === name);
      expect(texture.read().m_TextureFormat).toBe(format);
      const theirs = Buffer.from(runPython(PIXELS, [folder, name]), "base64");
      expect(firstDifference(decodeTexture(texture).data, theirs)).toBeUndefined();
    });
  });
});
