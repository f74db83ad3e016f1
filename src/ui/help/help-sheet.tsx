import './help.css';
import { Keyboard } from 'lucide-react';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { keyTitle, registerShortcuts, useShortcuts } from '../../store/shortcuts.ts';
import { Dialog } from '../controls/dialog.tsx';
import { IconButton } from '../controls/icon-button.tsx';

const useHelp = create(() => ({ isOpen: false }));
const open = (): void => useHelp.setState({ isOpen: true });

registerShortcuts({ group: 'Project', label: 'This list', keys: ['?'], run: open });

/** Four arrow keys are listed as one. */
function inBrief(keys: readonly string[]): readonly string[] {
  const isArrows = keys.length === 4 && keys.every((key) => key.includes('Arrow'));
  return isArrows ? [keys[0].replace(/Arrow\w+/, 'Arrows')] : keys;
}

/** The toolbar's button, and the list of every shortcut that it opens. */
export function HelpSheet(): ReactElement {
  const isOpen = useHelp((state) => state.isOpen);
  const shortcuts = useShortcuts((state) => state.shortcuts);
  const groups = [...new Set(shortcuts.map(({ group }) => group))];
  return (
    <>
      <IconButton icon={Keyboard} label="Keys and gestures (?)" onClick={open} />
      {isOpen && (
        <Dialog title="Keys and gestures" className="help-sheet" onClose={() => useHelp.setState({ isOpen: false })}>
          <div className="groups" role="group" aria-label="Shortcuts" tabIndex={0}>
            {groups.map((title) => (
              <section key={title}>
                <h3>{title}</h3>
                <dl>
                  {shortcuts
                    .filter(({ group }) => group === title)
                    .map(({ label, keys }, k) => (
                      <div key={k} className="spread">
                        <dt>{label}</dt>
                        <dd>
                          {inBrief(keys).map((key) => (
                            <kbd key={key}>{keyTitle(key)}</kbd>
                          ))}
                        </dd>
                      </div>
                    ))}
                </dl>
              </section>
            ))}
          </div>
        </Dialog>
      )}
    </>
  );
}
