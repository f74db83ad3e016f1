import { useMemo, useState, type ReactElement } from 'react';
import { tidy } from '../../design/tidy.ts';
import { useAnswer } from '../../store/answer.ts';
import { insight, useIsStale, useProject } from '../../store/engine.ts';
import { useView } from '../../store/view.ts';
import { percent, percentNear } from '../format.ts';

/** A layer's density over the whole die against its limits, and the most that fits where it falls short. */
export function DieDensity({ layer }: { layer: number }): ReactElement | null {
  const limits = useProject((state) => state.settings.technology.layers[layer].dieDensity);
  const stage = useView((view) => view.stage);
  const density = useProject((state) => state.density.value?.[stage][layer].die);
  const hasFill = useProject((state) => state.fillCounts[layer] > 0);
  const isMetal = useProject((state) => state.settings.technology.layers[layer].fillable);
  if (!limits || density === undefined) return null;
  const { min, max } = limits;
  const range = max < 1 ? `${tidy(100 * min)}–${tidy(100 * max)}%` : `at least ${tidy(100 * min)}%`;
  const isWithin = density >= min && density <= max;
  return (
    <>
      <p
        className={isWithin ? 'good' : isMetal || hasFill ? 'bad' : 'muted'}
        data-testid="die-density"
        data-value={density}
      >
        Whole die: {percentNear(density, density > max ? max : min)}, where the rule is {range}
      </p>
      {isMetal && density < min && stage === 'after' && (
        <MostThatFits key={layer} layer={layer} limit={min} isUnasked={hasFill} />
      )}
    </>
  );
}

/** It takes a whole fill of the layer to find out, so it is worked out unasked only once a fill has fallen short. */
function MostThatFits({ layer, limit, isUnasked }: { layer: number; limit: number; isUnasked: boolean }): ReactElement {
  const box = useProject((state) => state.design.boundary);
  const isStale = useIsStale('density');
  const [isAsked, setAsked] = useState(false);
  const isWanted = isAsked || isUnasked;
  const ask = useMemo(
    () => (isWanted && !isStale ? () => insight.diagnose({ kind: 'density', rule: 'die', layer, box, limit }) : null),
    [isWanted, isStale, layer, box, limit],
  );
  const { value, error } = useAnswer(ask);
  if (!isWanted) {
    return (
      <button className="link" onClick={() => setAsked(true)}>
        How much fits?
      </button>
    );
  }
  if (!value) return <p className="hint">{error ?? 'Finding the most that fits…'}</p>;
  return (
    <p data-testid="most-that-fits" data-value={value.reach}>
      The most that fits is {value.fixable ? percent(value.reach) : percentNear(value.reach, limit)}
      {value.fixable ? '.' : ', so the rules put the minimum out of reach.'}
    </p>
  );
}
