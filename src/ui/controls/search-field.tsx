import { Search } from 'lucide-react';
import type { ReactElement } from 'react';

interface Props {
  readonly label: string;
  readonly value: string;
  onChange(value: string): void;
}

export function SearchField({ label, value, onChange }: Props): ReactElement {
  return (
    <span className="input">
      <Search className="muted" />
      <input
        type="search"
        aria-label={label}
        placeholder="Search"
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </span>
  );
}
