import { ChevronDown, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';

interface Props {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly items: readonly { title: string; disabled?: boolean; onSelect(): void }[];
}

/** Not modal: Radix would lock scrolling with an inline style sheet, which the content security policy bars. */
export function Menu({ icon: Icon, label, items }: Props): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="button quiet">
        <Icon /> {label} <ChevronDown className="muted" />
      </DropdownMenu.Trigger>
      <DropdownMenu.Content className="menu" align="start" sideOffset={4}>
        {items.map(({ title, disabled, onSelect }) => (
          <DropdownMenu.Item key={title} disabled={disabled} onSelect={onSelect}>
            {title}
          </DropdownMenu.Item>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
