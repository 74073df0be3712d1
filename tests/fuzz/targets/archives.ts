import { readFileSync } from "node:fs";
import { brotliCompressSync, constants, gunzipSync, gzipSync } from "node:zlib";
import { readArchive, writeBundle, writeZip } from "@unity-asset-kit/binary";
import { encodeLz4, gzip } from "@unity-asset-kit/compression";
import { ByteWriter, concatBytes } from "@unity-asset-kit/core";
import { encodeLzma } from "../../../packages/compression/src/lzma/lzma-encoder";
import { allBytes } from "../../samples/archive-context";
import { SAMPLE_VERSION } from "../../samples/build-file";
import { bundleVariant, membersOf, mixedBytes } from "../../samples/bundle-variants";
import { forced, inserting, rewritten } from "../../samples/rewrite";
import { samplePath } from "../../samples/sample-files";
import { attempt, passRefusal, type Seed, type Target } from "../target";
import { useEnvironment } from "./use-environment";

const decryptKey = mixedBytes(16);
const sample = (name: string) => readFileSync(samplePath(name));
const members = () => [...membersOf(sample("shared.bundle")), { name: "CAB-shared.resS", data: mixedBytes(300) }];
const bundle = (options: object) => writeBundle(members(), { unityVersion: SAMPLE_VERSION, ...options });
const brotli = (bytes: Uint8Array) => brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } });

async function useArchive(input: Uint8Array): Promise<void> {
  await useEnvironment(input, { decryptKey }).catch(passRefusal);
  const { members } = await readArchive(input, { decryptKey });
  for (const member of members) attempt(() => allBytes(member.open()));
  await rewritten(input, forced, { decryptKey, compression: "lz4" }).catch(passRefusal);
  if (members.length > 0) await rewritten(input, inserting(0, 0, Uint8Array.of(1)), { decryptKey });
}

/** The table of blocks, inside its compression. */
function insideTable(compression: string): Seed {
  const plain = Buffer.from(bundle({ compression: "none", formatVersion: 6, unityVersion: "5.6.0f1" }));
  const sizesAt = plain.indexOf("5.6.0f1\0") + 8;
  const end = sizesAt + 20 + plain.readUInt32BE(sizesAt + 8);
  const wrap = (table: Uint8Array) => {
    const stored = compression === "lz4" ? encodeLz4(table) : encodeLzma(table);
    const file = new ByteWriter(false).bytes(plain.subarray(0, sizesAt));
    file.size64(sizesAt + 20 + stored.length + plain.length - end).u32(stored.length);
    file.u32(table.length).u32(compression === "lz4" ? 0x42 : 0x41);
    return file.bytes(stored).bytes(plain.subarray(end)).toBytes();
  };
  return { bytes: plain.subarray(sizesAt + 20, end), wrap };
}

const bundles = (): Seed[] => [
  ...["none", "lz4", "lzma"].map((compression) => bundle({ compression })),
  bundle({ compression: "none", infoAtEnd: true, formatVersion: 9 }),
  bundle({ kind: "UnityWeb", formatVersion: 6 }),
  bundleVariant({ format: 9, gap: 3 }),
  bundleVariant({ key: decryptKey, flags: 0x240 }),
  concatBytes([mixedBytes(40), bundle({})]),
  insideTable("lz4"),
  insideTable("lzma"),
];

const legacyBundles = (): Seed[] =>
  ["UnityRaw", "UnityWeb"].flatMap((kind) => [1, 3, 5].map((formatVersion) => bundle({ kind, formatVersion })));

function webFiles(): Seed[] {
  const bytes = gunzipSync(sample("web.data.gz"));
  const wrapped = [gzipSync, brotli].map((wrap) => ({ bytes, wrap: (damaged: Uint8Array) => wrap(damaged) }));
  return [bytes, sample("web.data.gz"), brotli(bytes), gzip(bundle({})), ...wrapped];
}

/** With the two records that stand before the end record in a zip of over 4 GB. */
function asZip64(zip: Uint8Array): Uint8Array {
  const endAt = zip.length - 22;
  const end = Buffer.from(zip.subarray(endAt));
  const file = new ByteWriter(true).bytes(zip.subarray(0, endAt));
  file.u32(0x06064b50).size64(44).u16(45).u16(45).u32(0).u32(0);
  for (const value of [end.readUInt16LE(8), end.readUInt16LE(10), end.readUInt32LE(12), end.readUInt32LE(16)]) {
    file.size64(value);
  }
  file.u32(0x07064b50).u32(0).size64(endAt).u32(1);
  return file.bytes(end.fill(0xff, 8, 20)).toBytes();
}

function zips(): Seed[] {
  const parts = [0, 1].map((part) => ({
    name: `assets/bin/Data/level0.split${part}`,
    data: sample("no-trees.assets").subarray(500 * part, 500 * (part + 1)),
    stored: part === 0,
  }));
  const small = writeZip(parts);
  const nested = (data: Uint8Array) => writeZip([{ name: "base.apk", data }]);
  return [sample("game.apk"), small, asZip64(small), { bytes: small, wrap: nested }];
}

export const ARCHIVE_TARGETS: Target[] = [
  { name: "unityfs", seeds: bundles, run: useArchive },
  { name: "legacy-bundle", seeds: legacyBundles, run: useArchive },
  { name: "webfile", seeds: webFiles, run: useArchive },
  { name: "zip", seeds: zips, run: useArchive },
];
