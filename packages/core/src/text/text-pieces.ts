const PIECE_LENGTH = 1 << 14;

/** Collects text in pieces, because the dump of a large object can be longer than a string may be. */
export class TextPieces {
  private readonly pieces: string[] = [];
  private parts: string[] = [];
  private length = 0;

  add(text: string): void {
    this.parts.push(text);
    this.length += text.length;
    if (this.length >= PIECE_LENGTH) this.flush();
  }

  finish(): string[] {
    if (this.length > 0) this.flush();
    return this.pieces;
  }

  private flush(): void {
    this.pieces.push(this.parts.join(""));
    this.parts = [];
    this.length = 0;
  }
}
