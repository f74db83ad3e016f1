import { Hourglass } from 'lucide-react';
import type { ReactElement } from 'react';

/** Stands where a figure will be, or says why there is none. Not animated: without a GPU, frames slow the jobs. */
export function Placeholder({ doing, error }: { doing: string; error: string | null }): ReactElement {
  if (error) return <p className="placeholder bad">{error}</p>;
  return (
    <p className="placeholder">
      <Hourglass /> {doing}…
    </p>
  );
}
