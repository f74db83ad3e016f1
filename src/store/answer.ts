import { useEffect, useState } from 'react';

export interface Answer<Value> {
  readonly value: Value | null;
  readonly error: string | null;
}

const NO_ANSWER = { value: null, error: null };

/** The engine's answer to a question that only one component has. It is never that of an earlier question. */
export function useAnswer<Value>(ask: (() => Promise<Value>) | null, delay = 0): Answer<Value> {
  const [last, setLast] = useState<{ to: unknown; answer: Answer<Value> } | null>(null);
  useEffect(() => {
    if (!ask) return;
    let isWanted = true;
    const give = (answer: Answer<Value>): void => void (isWanted && setLast({ to: ask, answer }));
    const timer = setTimeout(() => {
      ask().then(
        (value) => give({ value, error: null }),
        (error: Error) => give({ value: null, error: error.message }),
      );
    }, delay);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [ask, delay]);
  return last?.to === ask ? last.answer : NO_ANSWER;
}
