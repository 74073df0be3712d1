import { readdirSync, statSync } from "node:fs";
import { decodeTexture } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { importImage } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { psnr } from "../samples/build-picture";
import { tempFolder } from "../samples/temp-folder";
import { corpusPath, describeCorpus } from "./corpus";

describeCorpus("edited ASTC textures", () => {
  test("47 of them keep their format and memory, and their bundle stays near its size", async () => {
    const name = readdirSync(corpusPath("bundles", "2019.3-astc")).find((file) => file.includes("edc9fca2"));
    const path = corpusPath("bundles", "2019.3-astc", String(name));
    const env = await Environment.load(path);
    const textures = env.ofType("Texture2D");
    expect(textures).toHaveLength(47);
    for (const texture of textures) {
      const { m_TextureFormat, m_CompleteImageSize } = texture.read();
      const image = decodeTexture(texture);
      for (let at = 0; at < image.data.length; at += 4) image.data[at] ^= 255;
      importImage(texture, image);
      expect(texture.read()).toMatchObject({ m_TextureFormat, m_CompleteImageSize });
      expect(psnr(image.data, decodeTexture(texture).data, [0, 1, 2, 3]), texture.name).toBeGreaterThan(28);
    }
    const { files } = await env.save({ outDir: tempFolder() });
    env.close();
    expect(files[0].size).toBeLessThan(statSync(path).size * 1.2);
  });
});
