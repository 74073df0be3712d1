declare module "lzma-purejs" {
  export interface Decoder {
    _outWindow: unknown;
    _rangeDecoder: { _code: number };
    setDecoderProperties(properties: Uint8Array): boolean;
    /** With `size` -1 it runs until an end marker. False for a match that starts before the output. */
    code(input: { readByte(): number }, output: unknown, size: number): boolean;
  }
  /** Positions count from `_bufferOffset` in `_bufferBase`. */
  export interface MatchFinder {
    _bufferBase: Uint8Array;
    _bufferOffset: number;
    _pos: number;
    _streamPos: number;
    _keepSizeBefore: number;
  }
  interface Output {
    writeByte(byte: number): void;
    flush(): void;
  }
  interface Encoder {
    _matchFinder: MatchFinder;
    setDictionarySize(size: number): boolean;
    setNumFastBytes(count: number): boolean;
    writeCoderProperties(output: Output): void;
    code(
      input: { read(buffer: Uint8Array, offset: number, length: number): number },
      output: Output,
      inputSize: number,
      outputSize: number,
    ): void;
  }
  const lzma: {
    LZ: { BinTree: new () => MatchFinder };
    LZMA: { Decoder: new () => Decoder; Encoder: new () => Encoder };
  };
  export default lzma;
}
