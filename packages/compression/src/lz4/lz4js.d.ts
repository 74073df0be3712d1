declare module "lz4js" {
  const lz4: {
    compressBound(size: number): number;
    /** Gives the bytes written, or 0 if it found no match. */
    compressBlock(input: Uint8Array, output: Uint8Array, start: number, length: number, hashes: Uint32Array): number;
    decompressBlock(input: Uint8Array, output: Uint8Array, start: number, length: number, outputStart: number): number;
  };
  export default lz4;
}
