/** How far a straight edge may stray from the curve that it stands for, in pixels. */
const TOLERANCE = 0.03;
const MOST_STEPS = 64;

/** A glyph's contours as straight edges, in pixels, with y upwards. It is given points in the font's units. */
export class Outline {
  /** x0, y0, x1, y1 of each edge. */
  readonly edges: number[] = [];
  left = Infinity;
  right = -Infinity;
  bottom = Infinity;
  top = -Infinity;
  private readonly scale: number;
  private x = 0;
  private y = 0;

  constructor(scale: number) {
    this.scale = scale;
  }

  moveTo(x: number, y: number): void {
    this.x = x;
    this.y = y;
  }

  lineTo(x: number, y: number): void {
    const [endX, endY] = [x * this.scale, y * this.scale];
    this.edges.push(this.x * this.scale, this.y * this.scale, endX, endY);
    this.left = Math.min(this.left, endX);
    this.right = Math.max(this.right, endX);
    this.bottom = Math.min(this.bottom, endY);
    this.top = Math.max(this.top, endY);
    this.moveTo(x, y);
  }

  quadraticTo(cx: number, cy: number, x: number, y: number): void {
    this.cubicTo((this.x + 2 * cx) / 3, (this.y + 2 * cy) / 3, (x + 2 * cx) / 3, (y + 2 * cy) / 3, x, y);
  }

  cubicTo(ax: number, ay: number, bx: number, by: number, x: number, y: number): void {
    const { x: x0, y: y0 } = this;
    const bend = Math.max(Math.hypot(x0 - 2 * ax + bx, y0 - 2 * ay + by), Math.hypot(ax - 2 * bx + x, ay - 2 * by + y));
    const steps = Math.min(Math.ceil(Math.sqrt((0.75 * bend * this.scale) / TOLERANCE)), MOST_STEPS);
    for (let step = 1; step < steps; step++) {
      const t = step / steps;
      const s = 1 - t;
      this.lineTo(
        s * s * (s * x0 + 3 * t * ax) + t * t * (3 * s * bx + t * x),
        s * s * (s * y0 + 3 * t * ay) + t * t * (3 * s * by + t * y),
      );
    }
    this.lineTo(x, y);
  }
}
