import { ChevronDown, ChevronRight } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import type { CellTree } from '../../design/cells.ts';
import { matchesWildcard } from '../../design/net-names.ts';
import { tidy } from '../../design/tidy.ts';
import { CONTEXT_CELL, FILL_PREFIX } from '../../formats/stream/top-cell.ts';
import { useAnswer } from '../../store/answer.ts';
import { chip, reopen } from '../../store/chip/actions.ts';
import { useChipView } from '../../store/chip/layers.ts';
import { useProject } from '../../store/engine.ts';
import { LongList } from '../controls/long-list.tsx';
import { SearchField } from '../controls/search-field.tsx';
import { count, microns } from '../format.ts';

const ROW_HEIGHT = 22;
const MAX_HEIGHT = 12 * ROW_HEIGHT;

interface Row {
  /** The cells from a top cell down to this one. */
  readonly path: string;
  readonly cell: number;
  readonly level: number;
  readonly copies: number;
}

/** The hierarchy, and how much of it is drawn. */
export function Cells(): ReactElement | null {
  const design = useProject((state) => state.design);
  const [isOpen, setOpen] = useState(false);
  const ask = useMemo(() => (isOpen && design.chip?.top ? () => chip.cellTree() : null), [isOpen, design]);
  const tree = useAnswer(ask).value;
  const depth = useChipView((view) => view.depth);
  if (!design.chip?.top) return null;
  return (
    <details className="fold cells" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Cells {depth !== Infinity && <span className="muted">to depth {depth}</span>}</summary>
      {tree && tree.levels > 0 && (
        <label className="spread">
          Depth
          <input
            type="range"
            max={tree.levels}
            value={Math.min(depth, tree.levels)}
            onChange={({ target: { valueAsNumber: level } }) =>
              useChipView.setState({ depth: level === tree.levels ? Infinity : level })
            }
          />
          <span aria-hidden>{depth === Infinity ? 'all' : depth}</span>
        </label>
      )}
      {tree && <Tree tree={tree} unit={design.unit} />}
    </details>
  );
}

function Tree({ tree, unit }: { tree: CellTree; unit: number }): ReactElement {
  const [unfolded, setUnfolded] = useState<ReadonlySet<string>>(new Set([`${tree.top}`]));
  const [search, setSearch] = useState('');
  const [picked, setPicked] = useState<Row | null>(null);
  const rows = useMemo(() => rowsOf(tree, unfolded, search.trim().toLowerCase()), [tree, unfolded, search]);
  const pick = (row: Row): void => {
    const next = new Set(unfolded);
    if (!next.delete(row.path)) next.add(row.path);
    setUnfolded(next);
    setPicked(row);
  };
  const chosen = picked && tree.cells[picked.cell];
  return (
    <>
      <SearchField label="Search cells" value={search} onChange={setSearch} />
      <LongList
        role="group"
        aria-label="Cell tree"
        length={rows.length}
        rowHeight={ROW_HEIGHT}
        style={{ height: Math.min(MAX_HEIGHT, ROW_HEIGHT * rows.length) }}
      >
        {(index, style) => {
          const row = rows[index];
          const { name, children } = tree.cells[row.cell];
          const isUnfolded = children.length > 0 ? unfolded.has(row.path) : undefined;
          return (
            <button
              key={row.path}
              className="row"
              title={name}
              style={{ ...style, paddingLeft: 10 * row.level }}
              aria-expanded={isUnfolded}
              aria-current={row.path === picked?.path}
              onClick={() => pick(row)}
            >
              {isUnfolded === undefined ? <span /> : isUnfolded ? <ChevronDown /> : <ChevronRight />}
              {/* Cells of a library differ only at the end of their names, so the start is what is cut off. */}
              <span className="cell-name">
                <bdi>{row.cell === tree.top ? <strong>{name}</strong> : name}</bdi>
              </span>
              <span className="muted">{row.copies > 1 && `×${count(row.copies)}`}</span>
            </button>
          );
        }}
      </LongList>
      {rows.length === 0 && <p className="hint">No cell has that in its name.</p>}
      {chosen && (
        <p className="spread hint">
          {tidy((chosen.box.x1 - chosen.box.x0) * unit)} × {microns(chosen.box.y1 - chosen.box.y0, unit)}
          {picked.cell !== tree.top && (
            <button
              className="link"
              onClick={() => reopen(`Open the cell ${chosen.name}`, { top: chosen.name, boundary: undefined })}
            >
              Open as top
            </button>
          )}
        </p>
      )}
    </>
  );
}

/** The open cell first, and then the file's top cells; or every cell that fits the search. */
function rowsOf({ top, cells }: CellTree, unfolded: ReadonlySet<string>, search: string): Row[] {
  const placed = new Set(cells.flatMap(({ children }) => children.map(({ cell }) => cell)));
  const named = [...cells.keys()].filter((cell) => cells[cell].name && !isOwnCell(cells[cell].name));
  named.sort((a, b) => (cells[a].name < cells[b].name ? -1 : 1));
  const roots = search
    ? named.filter((cell) => matchesWildcard(`*${search}*`, cells[cell].name.toLowerCase()))
    : [top, ...named.filter((cell) => cell !== top && !placed.has(cell))];
  const rows: Row[] = [];
  const add = (row: Row): void => {
    rows.push(row);
    if (!unfolded.has(row.path)) return;
    for (const { cell, copies } of cells[row.cell].children)
      add({ path: `${row.path} ${cell}`, cell, level: row.level + 1, copies });
  };
  for (const cell of roots) add({ path: `${cell}`, cell, level: 0, copies: 1 });
  return rows;
}

function isOwnCell(name: string): boolean {
  return name === CONTEXT_CELL || name.startsWith(FILL_PREFIX);
}
