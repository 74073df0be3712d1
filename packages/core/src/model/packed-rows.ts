// A long array of structs that hold only numbers, such as an animation's keyframes, left as the bytes that it was
// stored in. It serves a caller that only prints the numbers, for which making an object of each row is wasted work.

/** One number or boolean of a row. */
export class RowCell {
  constructor(
    /** From the start of the row. */
    readonly offset: number,
    readonly isFloat32: boolean,
    readonly read: (view: DataView, at: number, littleEndian: boolean) => boolean | number | bigint,
  ) {}
}

/** The struct that a row stands for, with a cell in place of each value. No struct in it is empty. */
export interface RowLayout {
  readonly [field: string]: RowCell | RowLayout;
}

export class PackedRows {
  constructor(
    readonly layout: RowLayout,
    readonly rowSize: number,
    /** At least one row. */
    readonly bytes: Uint8Array,
    readonly littleEndian: boolean,
  ) {}
}
