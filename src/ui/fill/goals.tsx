import type { ReactElement } from 'react';
import type { MethodForm } from '../../engine/method-forms.ts';
import { useFillForm } from '../../store/actions.ts';
import { Segments } from '../controls/segments.tsx';
import { AIMS } from './aims.ts';

const TITLES = Object.keys(AIMS);

/** Picks a method in two short steps: what matters most, and then a goal of that kind. */
export function Goals({ methods, chosen }: { methods: readonly MethodForm[]; chosen: string }): ReactElement {
  const aim = TITLES.find((title) => AIMS[title].includes(chosen)) ?? TITLES[0];
  const offered = AIMS[aim].flatMap((name) => methods.filter((method) => method.name === name));
  const choose = (method: string): void => useFillForm.setState({ method });
  return (
    <>
      <h3>What matters most</h3>
      <Segments
        label="What matters most"
        value={aim}
        choices={TITLES.map((title) => [title, title] as const)}
        onChange={(title) => choose(AIMS[title][0])}
      />
      <div className="goals" role="radiogroup" aria-label="Goal">
        {offered.map(({ name, goal, summary }) => (
          <label key={name} title={summary}>
            <input type="radio" name="goal" checked={name === chosen} onChange={() => choose(name)} />
            <strong>{goal}</strong>
            <span className="hint">{summary}</span>
          </label>
        ))}
      </div>
    </>
  );
}
