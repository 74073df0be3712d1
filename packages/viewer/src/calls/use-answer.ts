import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { messageOf } from "../shared/wording";

/** Both are absent while the answer is awaited. */
export interface Answer<Value> {
  value?: Value;
  error?: string;
}

/** Asks again whenever `inputs` change, and never gives the answer to an earlier question. */
export function useAnswer<Value>(ask: () => Promise<Value>, inputs: readonly unknown[]): Answer<Value> {
  const question = useMemo(() => ({}), inputs);
  const [answered, setAnswered] = useState<{ question: object; answer: Answer<Value> }>();
  useEffect(() => {
    let wanted = true;
    const take = (answer: Answer<Value>): void => {
      if (wanted) setAnswered({ question, answer });
    };
    ask().then(
      (value) => take({ value }),
      (error) => take({ error: messageOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [question]);
  return answered?.question === question ? answered.answer : {};
}

/** Like `useAnswer`, but the last answer stays until the next one comes, so that no control loses the focus. */
export function useLastAnswer<Value>(ask: () => Promise<Value>, inputs: readonly unknown[]): Answer<Value> {
  const answer = useAnswer(ask, inputs);
  const last = useRef(answer);
  if ("value" in answer || "error" in answer) last.current = answer;
  return last.current;
}
