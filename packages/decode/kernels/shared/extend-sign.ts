/** The signed value of a field of `bits` bits. */
export function extendSign(field: i32, bits: i32): i32 {
  return (field << (32 - bits)) >> (32 - bits);
}
