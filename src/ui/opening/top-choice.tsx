import { useState, type ReactElement } from 'react';
import { openTop, useOpening } from '../../store/opening.ts';
import { Dialog } from '../controls/dialog.tsx';
import { SearchField } from '../controls/search-field.tsx';
import { count } from '../format.ts';

const MAX_LISTED = 200;

export function TopChoice(): ReactElement | null {
  const tops = useOpening((state) => state.undecided?.tops);
  return tops ? <Tops tops={tops} /> : null;
}

function Tops({ tops }: { tops: readonly string[] }): ReactElement {
  const [search, setSearch] = useState('');
  const found = tops.filter((name) => name.toLowerCase().includes(search.trim().toLowerCase()));
  return (
    <Dialog title="Pick the top cell" onClose={() => useOpening.setState({ undecided: null })}>
      <p className="muted">The file has {count(tops.length)} cells that nothing places. You can switch under Cells.</p>
      {tops.length > 8 && <SearchField label="Search top cells" value={search} onChange={setSearch} />}
      <div className="file-list tops">
        {found.slice(0, MAX_LISTED).map((name) => (
          <button key={name} className="row" title={name} onClick={() => openTop(name)}>
            <span>{name}</span>
          </button>
        ))}
      </div>
      {found.length > MAX_LISTED && <p className="hint">Search to see the other {count(found.length - MAX_LISTED)}.</p>}
    </Dialog>
  );
}
