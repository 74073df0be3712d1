/** A rectangle of an atlas, in pixels from its bottom left corner. */
export interface Cell {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Packs rectangles into an atlas, above those that are already there. It knows only the height that each column is filled to. */
export class Skyline {
  private readonly width: number;
  private readonly height: number;
  /** The filled height from left to right. Each step reaches to the `x` of the next one. */
  private readonly steps: { x: number; y: number }[] = [];

  constructor(width: number, height: number, taken: readonly Cell[]) {
    this.width = width;
    this.height = height;
    const tops = new Int32Array(width);
    for (const cell of taken) {
      const end = Math.min(cell.x + cell.width, width);
      for (let x = Math.max(cell.x, 0); x < end; x++) tops[x] = Math.max(tops[x], cell.y + cell.height);
    }
    for (const [x, y] of tops.entries()) if (y !== this.steps.at(-1)?.y) this.steps.push({ x, y });
  }

  /** Takes the lowest place that fits, if there is one. */
  place(width: number, height: number): Cell | undefined {
    const { steps } = this;
    let [best, bestEnd, lowest] = [-1, 0, this.height - height + 1];
    for (let first = 0; first < steps.length && steps[first].x + width <= this.width; first++) {
      let y = 0;
      let end = first;
      while (y < lowest && end < steps.length && steps[end].x < steps[first].x + width) y = Math.max(y, steps[end++].y);
      if (y < lowest) [best, bestEnd, lowest] = [first, end, y];
    }
    if (best < 0) return undefined;
    const { x } = steps[best];
    const rest = x + width < (steps[bestEnd]?.x ?? this.width) ? [{ x: x + width, y: steps[bestEnd - 1].y }] : [];
    steps.splice(best, bestEnd - best, { x, y: lowest + height }, ...rest);
    return { x, y: lowest, width, height };
  }

  /** The largest empty rectangles that reach the top. They overlap, as those of Unity's own packer do. */
  freeCells(): Cell[] {
    const { steps } = this;
    const cells = new Map<string, Cell>();
    for (const [index, { y }] of steps.entries()) {
      let [first, end] = [index, index + 1];
      while (first > 0 && steps[first - 1].y <= y) first--;
      while (end < steps.length && steps[end].y <= y) end++;
      const { x } = steps[first];
      const width = (steps[end]?.x ?? this.width) - x;
      if (y < this.height) cells.set(`${x} ${y}`, { x, y, width, height: this.height - y });
    }
    return [...cells.values()];
  }
}
