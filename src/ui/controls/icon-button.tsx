import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

interface Props extends ComponentProps<'button'> {
  readonly icon: LucideIcon;
  readonly label: string;
}

export function IconButton({ icon: Icon, label, ...rest }: Props): ReactElement {
  return (
    <button className="icon-button" aria-label={label} title={label} {...rest}>
      <Icon />
    </button>
  );
}
