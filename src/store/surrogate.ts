import { proxy } from 'comlink';
import { create } from 'zustand';
import { SAMPLE_COUNTS, SURROGATE_METHODS, TRAINING_STEPS, type SurrogateModel } from '../design/surrogate.ts';
import type { LossPoint } from '../surface/surrogate/train.ts';
import { studies, useEngine } from './engine.ts';
import { readFile, saveFile } from './files.ts';
import { dismissError, notify, reportError } from './notices.ts';

interface SurrogateState {
  /** The open project's, if its fill was made with one, and else `latest`. */
  readonly model: SurrogateModel | null;
  /** The model that was last trained or loaded, which the browser keeps. */
  readonly latest: SurrogateModel | null;
  readonly isUsed: boolean;
  readonly samples: number;
  readonly steps: number;
  readonly doing: 'exporting' | 'training' | null;
  /** Of the training that is running or made `model`, with the step that it ends at. */
  readonly curve: { readonly points: readonly LossPoint[]; readonly steps: number } | null;
}

export const useSurrogate = create<SurrogateState>(() => ({
  model: null,
  latest: null,
  isUsed: false,
  samples: SAMPLE_COUNTS.usual,
  steps: TRAINING_STEPS.usual,
  doing: null,
  curve: null,
}));

const STORED_AS = 'fillwright-surrogate';
const modelFiles = (): Promise<typeof import('../formats/surrogate-file.ts')> => import('../formats/surrogate-file.ts');

useEngine.subscribe(({ project }, previous) => {
  if (!project || project.design === previous.project?.design) return;
  const { surrogate } = project.recipe;
  useSurrogate.setState(({ latest }) => ({ model: surrogate ?? latest, isUsed: Boolean(surrogate), curve: null }));
  if (!useSurrogate.getState().latest) void recall();
});

/** What a fill by that method is to optimise through. */
export function surrogateFor(method: string): SurrogateModel | undefined {
  const { model, isUsed } = useSurrogate.getState();
  return model && isUsed && SURROGATE_METHODS.includes(method) ? model : undefined;
}

export function exportSamples(): Promise<void> {
  return occupy('exporting', 'The samples could not be made', async () => {
    const bytes = await studies.surrogate.exportSamples(useSurrogate.getState().samples);
    if (bytes) saveFile('samples.csv', bytes);
  });
}

/** Without a file of heights, the built-in copper model gives them. */
export function train(heights?: File): Promise<void> {
  return occupy('training', 'No model was trained', async () => {
    const { samples, steps } = useSurrogate.getState();
    const points: LossPoint[] = [];
    let isRunning = true;
    const onLoss = (point: LossPoint): void => {
      points.push(point);
      if (isRunning) useSurrogate.setState({ curve: { points: [...points], steps } });
    };
    useSurrogate.setState({ curve: null });
    const model = await studies.surrogate.train(heights ? await readFile(heights) : samples, steps, proxy(onLoss));
    if (model) return adopt(model);
    isRunning = false;
    useSurrogate.setState({ curve: null });
  });
}

export function stopTraining(): Promise<void> {
  return studies.surrogate.close().catch((error) => reportError('The training could not be stopped', error));
}

export async function loadModel(file: File): Promise<void> {
  dismissError();
  try {
    await adopt((await modelFiles()).readSurrogate(await readFile(file)));
    useSurrogate.setState({ curve: null });
  } catch (error) {
    reportError('The model could not be loaded', error);
  }
}

export async function saveModel(model: SurrogateModel): Promise<void> {
  saveFile('surrogate.json', new TextEncoder().encode((await modelFiles()).writeSurrogate(model)));
}

async function occupy(doing: SurrogateState['doing'], failure: string, work: () => Promise<void>): Promise<void> {
  dismissError();
  useSurrogate.setState({ doing });
  await work().catch((error) => reportError(failure, error));
  useSurrogate.setState({ doing: null });
}

async function adopt(model: SurrogateModel): Promise<void> {
  const text = (await modelFiles()).writeSurrogate(model);
  useSurrogate.setState({ model, latest: model, isUsed: true });
  try {
    localStorage.setItem(STORED_AS, text);
  } catch {
    const action = { label: 'Save model', run: () => void saveModel(model) };
    notify({
      kind: 'warning',
      title: 'The browser cannot keep this model',
      lines: ['Save it before you leave.'],
      action,
    });
  }
}

async function recall(): Promise<void> {
  let text: string | null;
  try {
    text = localStorage.getItem(STORED_AS);
  } catch {
    // Storage is forbidden, which the user is told when there is a model to keep.
    return;
  }
  if (text === null) return;
  try {
    const file = { name: 'The model that the browser kept', bytes: new TextEncoder().encode(text) };
    const latest = (await modelFiles()).readSurrogate(file);
    useSurrogate.setState(({ model }) => ({ latest, model: model ?? latest }));
  } catch (error) {
    localStorage.removeItem(STORED_AS);
    reportError('The surrogate model was lost', error);
  }
}
