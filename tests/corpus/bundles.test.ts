import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { BlockCache, bundleCrc, isBundle, openArchive } from "@unity-asset-kit/binary";
import { bufferSource, DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { expect, it } from "vitest";
import { corpusPath, describeCorpus } from "./corpus";

function* bundles() {
  for (const name of readdirSync(corpusPath("bundles"), { recursive: true, encoding: "utf8" })) {
    const path = corpusPath("bundles", name);
    if (!statSync(path).isFile()) continue;
    const bytes = readFileSync(path);
    if (!/^Unity(FS|Web|Raw)\0/.test(bytes.toString("latin1", 0, 9))) continue;
    const context = { limits: DEFAULT_LIMITS, cache: new BlockCache(), offset: "auto" } as const;
    const bundle = openArchive(bufferSource(bytes), context);
    if (!bundle || !isBundle(bundle)) throw new Error(`${name} did not open as a bundle`);
    yield { name, path, bytes, bundle };
  }
}

describeCorpus("real bundles", () => {
  it("decode whole, account for every byte, and have the CRC that Unity put in their manifest", () => {
    const kinds = new Set<string>();
    let manifests = 0;
    for (const { name, path, bytes, bundle } of bundles()) {
      const crc = bundleCrc(bundle);
      expect(bundle.members.length, name).toBeGreaterThan(0);
      expect([bundle.stored.length, bundle.layout.declaredSize], name).toEqual([bytes.length, bytes.length]);
      for (const codec of bundle.compression) kinds.add(`${bundle.kind} ${bundle.formatVersion} ${codec}`);
      const stated = existsSync(`${path}.manifest`) && /^CRC: (\d+)/m.exec(readFileSync(`${path}.manifest`, "utf8"));
      if (!stated) continue;
      expect(crc, name).toBe(Number(stated[1]));
      manifests++;
    }
    expect(manifests).toBeGreaterThan(5);
    const wanted = ["UnityRaw 3 none", "UnityWeb 3 lzma", "UnityWeb 6 lzma", "UnityFS 6 lzma", "UnityFS 8 lz4hc"];
    expect([...kinds]).toEqual(expect.arrayContaining(wanted));
  });
});
