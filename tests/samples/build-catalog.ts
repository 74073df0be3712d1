/** One bundle of an Addressables catalog. */
export interface SampleEntry {
  id: string;
  crc: number;
  size: number;
}

const PROVIDERS = "UnityEngine.ResourceManagement.ResourceProviders";
const int32s = (...values: number[]) => Buffer.from(new Int32Array(values).buffer);
const short = (text: string) => Buffer.concat([Buffer.of(text.length), Buffer.from(text)]);

export function buildJsonCatalog(entries: readonly SampleEntry[]): string {
  let extra = Buffer.alloc(0);
  const rows = entries.map(({ crc, size }, index) => {
    const json = Buffer.from(JSON.stringify({ m_Hash: "", m_Crc: crc, m_BundleSize: size }), "utf16le");
    const row = int32s(index, 0, -1, 0, extra.length, index, 0);
    const names = [short("Unity.ResourceManager"), short(`${PROVIDERS}.AssetBundleRequestOptions`)];
    extra = Buffer.concat([extra, Buffer.of(7), ...names, int32s(json.length), json]);
    return row;
  });
  return JSON.stringify({
    m_InternalIds: entries.map(({ id }) => id),
    m_EntryDataString: Buffer.concat([int32s(rows.length), ...rows]).toString("base64"),
    m_ExtraDataString: extra.toString("base64"),
  });
}

export function buildBinaryCatalog(entries: readonly SampleEntry[], version = 2, lastFirst = version > 1): Uint8Array {
  let bytes = int32s(0x0de38942, version, 0);
  const put = (data: Buffer) => {
    bytes = Buffer.concat([bytes, int32s(data.length), data]);
    return bytes.length - data.length;
  };
  const linked = (parts: string[]) =>
    (lastFirst ? parts : parts.toReversed()).reduce((next, part) => put(int32s(put(Buffer.from(part)), next)), -1) |
    0x40000000;
  const type = put(int32s(-1, linked([PROVIDERS, "AssetBundleRequestOptions"])));
  const keys = entries.flatMap(({ id, crc, size }) => {
    const data = put(int32s(type, put(int32s(put(Buffer.alloc(16)), -1, crc, size, -1))));
    return [-1, put(int32s(put(int32s(-1, linked(id.split("/")), -1, -1, 0, data, -1))))];
  });
  const keysAt = put(int32s(...keys));
  bytes.writeInt32LE(keysAt, 8);
  return new Uint8Array(bytes);
}
