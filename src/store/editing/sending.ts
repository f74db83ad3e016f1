let gestures = 0;

/** For edits that are to be one step of the history. */
export function newGesture(): string {
  return `gesture ${++gestures}`;
}

/** Keeps one question at a time with the engine. Of those that come meanwhile, it asks only the last. */
export function oneAtATime<Question>(ask: (question: Question) => Promise<unknown>): (question: Question) => void {
  let waiting: [Question] | null = null;
  let isAsking = false;
  const next = (): void => {
    isAsking = waiting !== null;
    if (!waiting) return;
    const [question] = waiting;
    waiting = null;
    ask(question).then(next, next);
  };
  return (question) => {
    waiting = [question];
    if (!isAsking) next();
  };
}
