import type { CapacitanceReport } from '../capacitance/evaluate.ts';
import type { CheckReport } from '../check/report.ts';
import type { DesignFormat, Settings } from '../design/design.ts';
import type { LayerRules } from '../design/technology.ts';
import type { Recipe } from '../design/work.ts';
import type { Box } from '../geometry/box.ts';
import type { Progress } from '../jobs/job.ts';
import type { Figure } from './analysis.ts';
import type { ChipSummary } from './chip/summary.ts';
import type { LayerDensity } from './density-report.ts';
import type { HistoryState } from './history.ts';
import type { MethodForm } from './method-forms.ts';

/** What only a revised layout changes while a design is open. */
export interface DesignSummary {
  readonly name: string;
  readonly format: DesignFormat;
  readonly boundary: Box;
  /** Micrometres per database unit. */
  readonly unit: number;
  readonly netCount: number;
  /** As the design's files or its process have them. */
  readonly layers: readonly LayerRules[];
  readonly warnings: readonly string[];
  readonly fillName: string;
  readonly chip: ChipSummary | null;
  readonly methods: readonly MethodForm[];
}

/** With the layout's own metal alone, and with the fill. */
export interface BeforeAndAfter<Value> {
  readonly before: Value;
  readonly after: Value;
}

export interface ProjectCheck extends CheckReport {
  readonly total: number;
  readonly perLayer: readonly number[];
}

export interface ProjectCapacitance extends BeforeAndAfter<CapacitanceReport> {
  /** Of the nets in `before` and `after`, which list the same ones in the same order. */
  readonly names: readonly string[];
}

/** All that a page shows of a project. It holds no geometry, so it is cheap to post. */
export interface ProjectState {
  readonly design: DesignSummary;
  readonly settings: Settings;
  /** It follows the settings: a chip has no critical nets until the user marks some. */
  readonly defaultMethod: string;
  /** Rises whenever the layout would be drawn differently. */
  readonly revision: number;
  /** The last revision after which anything may look different. */
  readonly fullRevision: number;
  /** If the last revision was not such a one, the box that holds all that it changed. */
  readonly damage: Box | null;
  /** For each layer. */
  readonly fillCounts: readonly number[];
  /** How many fills were placed by hand, and in how many places fill was taken away by hand. */
  readonly handEdits: { readonly placed: number; readonly erased: number };
  readonly recipe: Recipe;
  readonly history: HistoryState;
  /** Rises with each finished edit, undo and redo. */
  readonly edition: number;
  /** Null unless a fill is running. `drafts` counts the complete fills that it has delivered so far. */
  readonly filling: (Progress & { readonly drafts: number }) | null;
  readonly density: Figure<BeforeAndAfter<readonly LayerDensity[]>>;
  readonly check: Figure<ProjectCheck>;
  readonly capacitance: Figure<ProjectCapacitance>;
}

export type ProjectListener = (change: Partial<ProjectState>) => void;

/** How a repair went, in a sentence for the user. */
export interface Repair {
  readonly succeeded: boolean;
  readonly message: string;
}
