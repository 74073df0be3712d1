import { type WriteBundleOptions, writeBundle } from "@unity-asset-kit/binary";
import { decodeLz4, encodeLz4 } from "@unity-asset-kit/compression";
import { bufferSource, chunksOf, concatBytes, encodeUtf8, fromHex, toHex } from "@unity-asset-kit/core";
import { expect, it } from "vitest";
import { lzmaSource } from "../../packages/compression/src/lzma/lzma-decoder";
import { encodeLzma } from "../../packages/compression/src/lzma/lzma-encoder";
import { bundleVariant, mixedBytes, PAYLOAD } from "../samples/bundle-variants";
import { describePython, runPython } from "./python";

/** Gives what `convert(data, size)` makes of each input. */
function inPython(definition: string, inputs: Uint8Array[], sizes: number[] = inputs.map(() => 0)): string[] {
  const loop = "print(json.dumps([convert(bytes.fromhex(data), size).hex() for data, size in json.load(sys.stdin)]))";
  const input = JSON.stringify(inputs.map((data, i) => [toHex(data), sizes[i]]));
  return JSON.parse(runPython(`import json, sys\n${definition}\n${loop}`, [], input));
}

const KEY = "0123456789abcdef";
const READ_PAYLOAD = `import UnityPy
UnityPy.set_assetbundle_decrypt_key("${KEY}")
def convert(data, size): return bytes(UnityPy.load(data).file.files["payload.bin"].bytes)`;

describePython("bundles and their codecs", () => {
  // Few different bytes make short matches, and so matches close to the end.
  const plains = Array.from({ length: 1500 }, (_, i) =>
    mixedBytes(1 + (i % 300), i).map((byte) => byte & (i % 2 ? 1 : 255)),
  );
  const sizes = plains.map((plain) => plain.length);

  it("liblz4 accepts our blocks", () => {
    const script =
      "import lz4.block\ndef convert(data, size): return lz4.block.decompress(data, uncompressed_size=size)";
    expect(inPython(script, plains.map(encodeLz4), sizes)).toEqual(plains.map((plain) => toHex(plain)));
  });

  it("liblzma accepts our streams", () => {
    const script = `import lzma, struct
def convert(data, size): return lzma.decompress(data[:5] + struct.pack("<Q", size) + data[5:], lzma.FORMAT_ALONE)`;
    const inputs = [...plains.slice(0, 300), concatBytes(Array(4).fill(mixedBytes(300_001)))];
    const streams = inputs.map((plain) => encodeLzma(plain));
    const lengths = inputs.map((plain) => plain.length);
    expect(inPython(script, streams, lengths)).toEqual(inputs.map((plain) => toHex(plain)));
  });

  it("we read liblzma's streams of any properties and dictionary, in steps", () => {
    const plain = mixedBytes(150_000);
    const script = `import lzma
def convert(data, n):
    lc = n % 5
    options = dict(id=lzma.FILTER_LZMA1, lc=lc, lp=n % (5 - lc), pb=n // 2, dict_size=4096 << n)
    stream = lzma.compress(data, lzma.FORMAT_ALONE, filters=[options])
    return stream[:5] + stream[13:]`;
    const settings = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
    for (const stream of inPython(script, Array(settings.length).fill(plain), settings)) {
      const source = lzmaSource(bufferSource(fromHex(stream) as Uint8Array), plain.length);
      expect(toHex(concatBytes(chunksOf(source, 1000)))).toBe(toHex(plain));
    }
  });

  it.each([
    ["liblz4", decodeLz4, "import lz4.block", "lz4.block.compress(data, mode='high_compression', store_size=False)"],
    [
      "liblzma",
      (block: Uint8Array, size: number) => lzmaSource(bufferSource(block), size).read(0, size),
      "import lzma",
      "(lambda s: s[:5] + s[13:])(lzma.compress(data, lzma.FORMAT_ALONE, preset=0))",
    ],
  ])("we read the blocks of %s", (_, decode, imports, expression) => {
    const blocks = inPython(`${imports}\ndef convert(data, size): return ${expression}`, plains.slice(0, 300));
    expect(blocks.map((block, i) => decode(fromHex(block) as Uint8Array, sizes[i]))).toEqual(plains.slice(0, 300));
  });

  it("UnityPy opens our bundles, and decrypts the samples that our UnityCN tests use", () => {
    const forms: WriteBundleOptions[] = [
      ...["5.6.1f1", "2019.4.20f1", "2020.3.5f1", "2022.3.5f1"].flatMap((unityVersion) =>
        (["none", "lz4", "lz4hc", "lzma"] as const).map((compression) => ({ unityVersion, compression })),
      ),
      { unityVersion: "2022.3.5f1", infoAtEnd: true },
      ...[1, 2, 3, 4, 5, 6].flatMap((formatVersion) =>
        (["UnityWeb", "UnityRaw"] as const).map((kind) => ({ unityVersion: "4.6.1f1", kind, formatVersion })),
      ),
    ];
    const members = [
      { name: "first.resS", data: mixedBytes(101) },
      { name: "payload.bin", data: PAYLOAD, isSerializedFile: false },
    ];
    const key = encodeUtf8(KEY);
    const bundles = [
      ...forms.map((form) => writeBundle(members, form)),
      bundleVariant({ key, version: "2021.3.1f1", flags: 0x240 }),
      bundleVariant({ key, format: 8, version: "2022.3.5f1", flags: 0x640, alignData: true }),
    ];
    expect(inPython(READ_PAYLOAD, bundles).map((read) => read === toHex(PAYLOAD))).toEqual(bundles.map(() => true));
  });
});
