// Draws a glyph's signed distance field from its outline, which is a list of straight edges: x0, y0, x1, y1 as f32.
// Distances are exact. A pixel is inside where the outline winds around its centre, as in TrueType and CFF.

const EDGE_BYTES: usize = 16;
/** How far beside an edge the winding is tested, and the length of the pieces that are tested, in pixels. */
const BESIDE: f32 = 0.02;
const PIECE: f32 = 0.5;

/** `work` needs 8 bytes for each pixel, with rows of `width + 4`. A distance of `spread` pixels gives 0 or 255. */
export function draw(edges: usize, count: i32, width: i32, height: i32, spread: f32, work: usize, out: usize): void {
  const stride = width + 4;
  const windings = work + <usize>(stride * height * 4);
  const end = edges + <usize>count * EDGE_BYTES;
  const far = f32x4.splat(spread * spread);
  for (let at = work; at < windings; at += 16) v128.store(at, far);
  memory.fill(windings, 0, <usize>(stride * height * 4));

  for (let edge = edges; edge < end; edge += EDGE_BYTES) markCrossings(edge, width, height, windings);
  const overlaps = sumCrossings(width, height, windings);
  for (let edge = edges; edge < end; edge += EDGE_BYTES) {
    if (overlaps) measureOuterParts(edge, edges, end, width, height, spread, work);
    else measure(edge, 0, 1, width, height, spread, work);
  }

  const step: f32 = 127.5 / spread;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = <usize>((y * stride + x) * 4);
      const distance = sqrt<f32>(load<f32>(work + at)) * step;
      const level: f32 = 128 + (load<i32>(windings + at) !== 0 ? distance : -distance);
      store<u8>(out + <usize>(y * width + x), min(max(<i32>level, 0), 255));
    }
  }
}

function markCrossings(edge: usize, width: i32, height: i32, windings: usize): void {
  const x0 = load<f32>(edge);
  const y0 = load<f32>(edge, 4);
  const y1 = load<f32>(edge, 12);
  const slope = (load<f32>(edge, 8) - x0) / (y1 - y0);
  const above = min(<i32>ceil<f32>(max(y0, y1) - 0.5), height);
  for (let y = max(<i32>ceil<f32>(min(y0, y1) - 0.5), 0); y < above; y++) {
    const x = min(max(<i32>ceil<f32>(x0 + (<f32>y + 0.5 - y0) * slope - 0.5), 0), width);
    const at = windings + <usize>((y * (width + 4) + x) * 4);
    store<i32>(at, load<i32>(at) + (y1 > y0 ? 1 : -1));
  }
}

/** Turns crossings into winding numbers. Says whether contours overlap, as they do in variable fonts. */
function sumCrossings(width: i32, height: i32, windings: usize): bool {
  let most = 0;
  for (let y = 0; y < height; y++) {
    let winding = 0;
    for (let x = 0; x < width; x++) {
      const at = windings + <usize>((y * (width + 4) + x) * 4);
      winding += load<i32>(at);
      store<i32>(at, winding);
      most = max(most, abs(winding));
    }
  }
  return most > 1;
}

/** Lowers the squared distances near the part of an edge between the fractions `from` and `to`. */
function measure(edge: usize, from: f32, to: f32, width: i32, height: i32, spread: f32, squares: usize): void {
  const wholeX = load<f32>(edge, 8) - load<f32>(edge);
  const wholeY = load<f32>(edge, 12) - load<f32>(edge, 4);
  const x0 = load<f32>(edge) + wholeX * from;
  const y0 = load<f32>(edge, 4) + wholeY * from;
  const dx = wholeX * (to - from);
  const dy = wholeY * (to - from);
  const inverse: f32 = 1 / max<f32>(dx * dx + dy * dy, 1e-12);
  const left = max(<i32>(min(x0, x0 + dx) - spread), 0);
  const right = min(<i32>(max(x0, x0 + dx) + spread) + 1, width);
  const top = min(<i32>(max(y0, y0 + dy) + spread) + 1, height);
  const firstX = f32x4.add(f32x4.splat(<f32>left - x0), f32x4(0.5, 1.5, 2.5, 3.5));
  for (let y = max(<i32>(min(y0, y0 + dy) - spread), 0); y < top; y++) {
    const py = f32x4.splat(<f32>y + 0.5 - y0);
    const alongY = f32x4.mul(py, f32x4.splat(dy * inverse));
    let px = firstX;
    for (let x = left; x < right; x += 4) {
      const along = f32x4.add(f32x4.mul(px, f32x4.splat(dx * inverse)), alongY);
      const nearest = f32x4.pmin(f32x4.pmax(along, f32x4.splat(0)), f32x4.splat(1));
      const offX = f32x4.sub(px, f32x4.mul(nearest, f32x4.splat(dx)));
      const offY = f32x4.sub(py, f32x4.mul(nearest, f32x4.splat(dy)));
      const at = squares + <usize>((y * (width + 4) + x) * 4);
      v128.store(at, f32x4.pmin(v128.load(at), f32x4.add(f32x4.mul(offX, offX), f32x4.mul(offY, offY))));
      px = f32x4.add(px, f32x4.splat(4));
    }
  }
}

/** An edge that runs inside another contour is no border of the glyph, and would show as a seam. */
function measureOuterParts(
  edge: usize,
  edges: usize,
  end: usize,
  width: i32,
  height: i32,
  spread: f32,
  squares: usize,
): void {
  const dx = load<f32>(edge, 8) - load<f32>(edge);
  const dy = load<f32>(edge, 12) - load<f32>(edge, 4);
  const length = sqrt<f32>(dx * dx + dy * dy);
  if (length === 0) return;
  const pieces = <i32>ceil<f32>(length / PIECE);
  const besideX = (dy / length) * BESIDE;
  const besideY = (-dx / length) * BESIDE;
  let first = 0;
  for (let piece = 0; piece <= pieces; piece++) {
    const middle = (<f32>piece + 0.5) / <f32>pieces;
    const x = load<f32>(edge) + dx * middle;
    const y = load<f32>(edge, 4) + dy * middle;
    const endsRun =
      piece === pieces ||
      (isInside(x + besideX, y + besideY, edges, end) && isInside(x - besideX, y - besideY, edges, end));
    if (!endsRun) continue;
    if (piece > first)
      measure(edge, <f32>first / <f32>pieces, <f32>piece / <f32>pieces, width, height, spread, squares);
    first = piece + 1;
  }
}

function isInside(x: f32, y: f32, edges: usize, end: usize): bool {
  let winding = 0;
  for (let edge = edges; edge < end; edge += EDGE_BYTES) {
    const y0 = load<f32>(edge, 4);
    const y1 = load<f32>(edge, 12);
    if (y0 <= y === y1 <= y) continue;
    const x0 = load<f32>(edge);
    if (x0 + ((y - y0) * (load<f32>(edge, 8) - x0)) / (y1 - y0) < x) winding += y1 > y0 ? 1 : -1;
  }
  return winding !== 0;
}
