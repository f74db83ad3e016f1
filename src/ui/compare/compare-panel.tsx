import './compare.css';
import type { ReactElement } from 'react';
import { useEngine } from '../../store/engine.ts';
import { Methods } from './methods.tsx';
import { SideBySide } from './side-by-side.tsx';
import { Snapshots } from './snapshots.tsx';
import { TradeOff } from './trade-off.tsx';

export function ComparePanel(): ReactElement {
  const hasSnapshots = useEngine((state) => state.snapshots.length > 0);
  return (
    <>
      <Snapshots />
      {hasSnapshots && <SideBySide />}
      <Methods />
      <TradeOff />
    </>
  );
}
