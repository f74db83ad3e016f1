import type { ReactElement } from 'react';
import { SAMPLE_COUNTS, TRAINING_STEPS, TRUSTED_ERROR, type SurrogateModel } from '../../design/surrogate.ts';
import { pickFiles } from '../../store/files.ts';
import { exportSamples, loadModel, saveModel, stopTraining, train, useSurrogate } from '../../store/surrogate.ts';
import { NumberField } from '../controls/number-field.tsx';
import { percent } from '../format.ts';
import { LossCurve } from './loss-curve.tsx';
import { SurrogateUse } from './surrogate-use.tsx';

export function SurrogateSection(): ReactElement {
  const { model, samples, steps, doing, curve } = useSurrogate();
  const isBusy = doing !== null;
  return (
    <section>
      <details className="options">
        <summary>Surrogate of your own simulator</summary>
        <p className="hint">
          A small neural network learns your copper polishing simulator, so that fill can be optimised for it. Export
          the samples, have your simulator fill in their last column, and train on that file.
        </p>
        <div className="pair">
          <NumberField
            label="Samples"
            value={samples}
            min={SAMPLE_COUNTS.least}
            max={SAMPLE_COUNTS.most}
            integer
            step={10}
            onCommit={(typed) => useSurrogate.setState({ samples: typed })}
          />
          <NumberField
            label="Iterations"
            value={steps}
            min={TRAINING_STEPS.least}
            max={TRAINING_STEPS.most}
            integer
            step={1000}
            onCommit={(typed) => useSurrogate.setState({ steps: typed })}
          />
        </div>
        <div className="buttons">
          <button className="button" disabled={isBusy} onClick={exportSamples}>
            Export samples
          </button>
          <button className="button" disabled={isBusy} onClick={() => pickFiles('file', ([file]) => train(file))}>
            Train on heights…
          </button>
        </div>
        {isBusy ? (
          <p>
            <span role="status">{doing === 'training' ? 'Training…' : 'Making samples…'}</span>{' '}
            <button className="link" onClick={stopTraining}>
              Stop
            </button>
          </p>
        ) : (
          <p className="hint">
            <button className="link" onClick={() => train()}>
              Try it on the built-in model
            </button>
            , or{' '}
            <button className="link" onClick={() => pickFiles('file', ([file]) => loadModel(file))}>
              load a saved model
            </button>
            .
          </p>
        )}
        {curve && <LossCurve {...curve} />}
        {model && doing !== 'training' && <Model model={model} />}
      </details>
    </section>
  );
}

function Model({ model }: { model: SurrogateModel }): ReactElement {
  const latest = useSurrogate((state) => state.latest);
  const isTrusted = model.error < TRUSTED_ERROR;
  return (
    <>
      <p role="status" data-testid="surrogate-error" data-value={model.error}>
        Error <strong className={isTrusted ? undefined : 'warning'}>{percent(model.error)}</strong> of the height’s σ{' '}
        <span className="muted">(unseen samples, {Number(model.window.toPrecision(3))}&nbsp;µm windows)</span>
        {!isTrusted && '. More samples or iterations would lower it.'}
      </p>
      <SurrogateUse />
      <p className="hint">The heights in this panel still come from the built-in model.</p>
      <div className="buttons">
        <button className="button" onClick={() => saveModel(model)}>
          Save model
        </button>
        {latest && latest.weights.some((weight, k) => weight !== model.weights[k]) && (
          <button
            className="button"
            title="This one came with the project. The browser keeps the one that you last trained or loaded."
            onClick={() => useSurrogate.setState({ model: latest })}
          >
            Take my latest model
          </button>
        )}
      </div>
    </>
  );
}
