/** The string literals of one file of code. A literal keeps its index when the file is rewritten. */
export interface Literals {
  readonly texts: readonly string[];
  /** The whole file, with new texts for the literals at these indices. */
  rewrite(texts: ReadonlyMap<number, string>): Uint8Array;
}
