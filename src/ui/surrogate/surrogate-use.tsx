import type { ReactElement } from 'react';
import { SURROGATE_METHODS } from '../../design/surrogate.ts';
import { useSurrogate } from '../../store/surrogate.ts';
import { Checkbox } from '../controls/checkbox.tsx';

/** Beside a fill method, it shows only if that can use the model. */
export function SurrogateUse({ method }: { method?: string }): ReactElement | null {
  const { model, isUsed } = useSurrogate();
  if (!model || (method !== undefined && !SURROGATE_METHODS.includes(method))) return null;
  return (
    <Checkbox checked={isUsed} onChange={(isUsed) => useSurrogate.setState({ isUsed })}>
      {method ? 'Optimise through the surrogate' : 'Use it to fill for flatness after polishing'}
    </Checkbox>
  );
}
