import { useEffect, useMemo } from "preact/hooks";
import { type Answer, useAnswer } from "./use-answer";

/** Questions that go to the worker one at a time. */
export interface Queue {
  last: Promise<unknown>;
}

export const createQueue = (): Queue => ({ last: Promise.resolve() });

/**
 * Like `useAnswer`, but a question that is no longer wanted when its turn comes is never asked. A change of `updates` asks
 * again too, and the last answer then stays until the new one comes, so that nothing flickers or is mounted anew.
 */
export function useTurn<Value>(
  queue: Queue,
  ask: () => Promise<Value>,
  inputs: readonly unknown[],
  updates: readonly unknown[],
): Answer<Value> {
  const kept = useMemo(() => ({ answer: {} as Answer<Value> }), inputs);
  const wanted = useMemo(() => new AbortController(), [kept, ...updates]);
  useEffect(() => () => wanted.abort(), [wanted]);
  const latest = useAnswer(() => {
    const answer = queue.last.then(() => {
      wanted.signal.throwIfAborted();
      return ask();
    });
    // The answer is not kept alive by the queue, and a failure does not stop it.
    queue.last = Promise.allSettled([answer]).then(() => undefined);
    return answer;
  }, [wanted]);
  if ("value" in latest || "error" in latest) kept.answer = latest;
  return kept.answer;
}
