import { buildFile } from "./build-file";
import { tempFolder } from "./temp-folder";

/** A folder with 24 textures, which are enough work for an export to start a second thread. */
export function largeGame(): string {
  const pixels = Uint8Array.from({ length: 1024 * 1024 * 4 }, (_, i) => (i * i) >> 9);
  const m_StreamData = { path: "a.assets.resS", size: pixels.length };
  const textures = Array.from({ length: 24 }, (_, i) => ({
    type: "Texture2D",
    value: { m_Name: `t${i % 20}`, m_Width: 1024, m_Height: 1024, m_TextureFormat: 4, m_StreamData },
  }));
  return tempFolder({ "a.assets": buildFile(textures), "a.assets.resS": pixels });
}
