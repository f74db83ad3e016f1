import type { Design } from '../design/design.ts';
import type { Work } from '../design/work.ts';
import { applyHandEdit, type HandEdit } from './editing/hand-edits.ts';
import { applyNetEdit, type NetEdit } from './editing/net-edits.ts';
import type { Patch } from './editing/refill.ts';
import { applyRegionEdit, type RegionEdit } from './editing/region-edits.ts';
import { applyRuleEdit, type RuleEdit } from './editing/rule-edits.ts';

/** A change to a project, as plain data. */
export type Edit = (RuleEdit | RegionEdit | NetEdit | HandEdit) & {
  /** Edits in a row with the same one are a single step of the history. */
  readonly gesture?: string;
};

export interface Edited {
  /** For the history: "Move 3 fills". */
  readonly label: string;
  readonly work: Work;
  /** Where density is to be made up afterwards. */
  readonly patches?: readonly Patch[];
  /** Whether fill is then moved away from the nets that are over their budget. */
  readonly meetsBudgets?: boolean;
}

/** Whatever the edit leaves alone keeps its identity, which is how figures know that they still hold. */
export function applyEdit(design: Design, work: Work, edit: Edit): Edited {
  switch (edit.kind) {
    case 'window':
    case 'limits':
    case 'constant':
    case 'constants':
      return applyRuleEdit(design, work, edit);
    case 'region':
    case 'delete-region':
      return applyRegionEdit(design, work, edit);
    case 'critical':
    case 'net':
      return applyNetEdit(design, work, edit);
    default:
      return applyHandEdit(design, work, edit);
  }
}
