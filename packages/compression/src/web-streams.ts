/** Safari has no `ReadableStream.from`. */
export function streamOf<Item>(items: AsyncIterable<Item>): ReadableStream<Item> {
  const iterator = items[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const step = await iterator.next();
      if (step.done) controller.close();
      else controller.enqueue(step.value);
    },
    async cancel(): Promise<void> {
      await iterator.return?.();
    },
  });
}

/** Safari cannot iterate over a stream. */
export async function* itemsOf<Item>(stream: ReadableStream<Item>): AsyncGenerator<Item> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  } finally {
    // A stream that failed has already said why.
    await reader.cancel().catch(() => {});
  }
}
