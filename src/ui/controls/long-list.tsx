import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, type ComponentProps, type CSSProperties, type ReactElement, type ReactNode } from 'react';

interface Props extends Omit<ComponentProps<'div'>, 'children'> {
  readonly length: number;
  readonly rowHeight: number;
  /** A row to bring into view; none if negative. */
  readonly current?: number;
  /** The row must take the style, which puts it in its place. */
  children(index: number, style: CSSProperties): ReactNode;
}

/** A scrolling list that makes only the rows in view. */
export function LongList({ length, rowHeight, current = -1, children, ...rest }: Props): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- the page is not built with the React Compiler
  const rows = useVirtualizer({
    count: length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
  });
  useEffect(() => {
    if (current >= 0) rows.scrollToIndex(current);
  }, [rows, current]);
  return (
    <div ref={scroller} className="long-list" {...rest}>
      <div role="presentation" style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => children(index, { top: start, height: rowHeight }))}
      </div>
    </div>
  );
}
