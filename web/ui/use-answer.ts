import { useEffect, useRef, useState } from "react";
import { showError } from "../state/store.js";

/**
 * The answer to a memoised question for a worker; `undefined` until it comes. Questions that are overtaken
 * while the worker is busy are never asked, so a fast drag builds no queue.
 */
export function useAnswer<Answer>(ask: (() => Promise<Answer>) | undefined): Answer | undefined {
  const [last, setLast] = useState<{ ask: unknown; answer: Answer }>();
  const queue = useRef(Promise.resolve());
  useEffect(() => {
    let wanted = true;
    queue.current = queue.current
      .then(async () => {
        if (wanted && ask) setLast({ ask, answer: await ask() });
      })
      .catch(showError);
    return () => {
      wanted = false;
    };
  }, [ask]);
  return last?.ask === ask ? last?.answer : undefined;
}
