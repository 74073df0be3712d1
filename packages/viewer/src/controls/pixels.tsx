import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Image } from "unity-asset-kit/decode";

/** An image of at least one pixel, on a canvas of its size. */
export function Pixels(props: { image: Image; label: string; style?: Record<string, string> }): VNode {
  const { image, label, style } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const { width, height, data } = image;
    const bytes = new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length);
    canvas.current?.getContext("2d")?.putImageData(new ImageData(bytes, width, height), 0, 0);
  }, [image]);
  return (
    <canvas
      ref={canvas}
      class="checkerboard"
      role="img"
      aria-label={label}
      width={image.width}
      height={image.height}
      style={style}
    />
  );
}
