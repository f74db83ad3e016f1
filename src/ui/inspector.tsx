import { Tabs } from 'radix-ui';
import type { ComponentType, ReactElement } from 'react';
import { useView, type Tab } from '../store/view.ts';
import { CheckPanel } from './check/check-panel.tsx';
import { ComparePanel } from './compare/compare-panel.tsx';
import { DensityPanel } from './density/density-panel.tsx';
import { FillPanel } from './fill/fill-panel.tsx';
import { NetsPanel } from './nets/nets-panel.tsx';
import { RegionsPanel } from './regions/regions-panel.tsx';
import { SurfacePanel } from './surface/surface-panel.tsx';

const PANELS: readonly { tab: Tab; title: string; Panel: ComponentType }[] = [
  { tab: 'density', title: 'Density', Panel: DensityPanel },
  { tab: 'fill', title: 'Fill', Panel: FillPanel },
  { tab: 'regions', title: 'Regions', Panel: RegionsPanel },
  { tab: 'nets', title: 'Nets', Panel: NetsPanel },
  { tab: 'check', title: 'Check', Panel: CheckPanel },
  { tab: 'surface', title: 'Surface', Panel: SurfacePanel },
  { tab: 'compare', title: 'Compare', Panel: ComparePanel },
];

export function Inspector(): ReactElement {
  const shown = useView((view) => view.tab);
  return (
    <Tabs.Root asChild value={shown} onValueChange={(tab) => useView.setState({ tab: tab as Tab })}>
      <aside className="inspector" aria-label="Inspector">
        <Tabs.List className="tabs" aria-label="Panels">
          {PANELS.map(({ tab, title }) => (
            <Tabs.Trigger key={tab} value={tab}>
              {title}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {PANELS.map(({ tab, Panel }) => (
          <Tabs.Content key={tab} value={tab} className="panel">
            <Panel />
          </Tabs.Content>
        ))}
      </aside>
    </Tabs.Root>
  );
}
