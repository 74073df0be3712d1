import { decodeAudio } from "@unity-asset-kit/decode";
import { readM4a } from "@unity-asset-kit/encode";
import { expect, test } from "vitest";
import { describeCorpus } from "./corpus";
import { corpusClips } from "./corpus-clips";

describeCorpus("importing sounds", () => {
  test("the AAC of each WebGL clip has the channels, rate and length that Unity gave the clip", async () => {
    let count = 0;
    for await (const clip of corpusClips()) {
      const { m_CompressionFormat, m_Channels, m_Frequency, m_Length = 0 } = clip.read();
      if (m_CompressionFormat !== 7) continue;
      const { channels, rate, length } = readM4a((await decodeAudio(clip))[0].data);
      expect([channels, rate], clip.key).toEqual([m_Channels, m_Frequency]);
      // AAC is stored in whole frames, after its encoder's delay.
      expect(Math.abs(length - m_Length * rate), clip.key).toBeLessThanOrEqual(4096);
      count++;
    }
    expect(count).toBeGreaterThan(0);
  });
});
