import { brotliDecompressSync } from "node:zlib";
import { isBundle, rewriteArchive } from "@unity-asset-kit/binary";
import { joinPieces, sameBytes } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { allBytes, contentsOf, openSample } from "../samples/archive-context";
import { forced, inserting } from "../samples/rewrite";
import { describeCorpus } from "./corpus";
import { corpusFiles } from "./corpus-files";

/** Larger archives are only copied, since LZMA is slow to encode. */
const EDITED_SIZE = { lzma: 30_000, other: 1_000_000 };

describeCorpus("real archives", () => {
  test("keep their bytes, and so their CRC, through the writer, and change only where they are edited", async () => {
    const edited = new Set<string>();
    for (const { name, source, archive } of ["bundles", "players", "games"].flatMap((group) => [
      ...corpusFiles(group),
    ])) {
      if (!archive) continue;
      const copy = joinPieces(await rewriteArchive(archive, source, forced(archive)), source);
      expect(Buffer.compare(allBytes(copy), allBytes(source)), name).toBe(0);

      const size = archive.members.reduce((sum, member) => sum + member.size, 0);
      if (size > EDITED_SIZE[archive.compression.includes("lzma") ? "lzma" : "other"]) continue;
      const edit = inserting(0, archive.members[0].size, Uint8Array.of(1, 2, 3));
      const bytes = allBytes(joinPieces(await rewriteArchive(archive, source, edit(archive)), source));
      const saved = openSample(bytes);
      const before = contentsOf(archive);
      before[0].data = Buffer.concat([before[0].data, Uint8Array.of(1, 2, 3)]);
      const same = contentsOf(saved).map(
        (file, i) => file.name === before[i].name && sameBytes(file.data, before[i].data),
      );
      expect(same, name).toEqual(before.map(() => true));
      if (isBundle(saved)) expect(saved.layout.declaredSize, name).toBe(saved.stored.length);
      if (saved.kind === "brotli") expect(sameBytes(brotliDecompressSync(bytes), before[0].data)).toBe(true);
      if (["gzip", "brotli"].includes(saved.kind)) expect(bytes.subarray(0, 39), name).toEqual(source.read(0, 39));
      edited.add(`${saved.kind} ${saved.compression}`);
    }
    expect([...edited]).toEqual(
      expect.arrayContaining(["UnityFS lz4hc", "UnityFS lzma", "UnityFS none", "UnityRaw none"]),
    );
  });
});
