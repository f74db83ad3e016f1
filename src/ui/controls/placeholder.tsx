import { LoaderCircle } from 'lucide-react';
import type { ReactElement } from 'react';

/** Stands where a figure will be, or says why there is none. */
export function Placeholder({ doing, error }: { doing: string; error: string | null }): ReactElement {
  if (error) return <p className="placeholder bad">{error}</p>;
  return (
    <p className="placeholder">
      <LoaderCircle className="spin" /> {doing}…
    </p>
  );
}
