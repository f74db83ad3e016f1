import { intersect, type Box } from '../../geometry/box.ts';
import { RectList, type Rects } from '../../geometry/rects.ts';
import type { Task } from '../../jobs/job.ts';
import { ShapeRules } from '../place/shape-rules.ts';
import { oxideTask } from './materials.ts';
import { planHeights, type HeightGoal } from './monte-carlo.ts';
import { planOxide } from './oxide-plan.ts';
import { PlateDrawer } from './patterns.ts';
import type { PlateProblem } from './problem.ts';
import { Room, type RoomInput } from './room.ts';
import { surveyTask, type SurveyInput } from './survey.ts';

/** Gives each plate's pattern. Without a goal for the heights it plans the oxide. */
export const patternsTask: Task<{ problem: PlateProblem; goal?: HeightGoal }, Promise<Uint8Array>> = {
  name: 'sti-plan',
  run: async (layout, { problem, goal }) => (goal ? planHeights(layout, problem, goal) : planOxide(problem)),
};

type DrawInput = Pick<SurveyInput, 'settings' | 'layer' | 'alpha' | 'patterns'> & { plates: Rects; chosen: Uint8Array };

export const drawTask: Task<DrawInput, Rects> = {
  name: 'sti-draw',
  run(layout, { settings, layer, alpha, patterns, plates, chosen }) {
    const drawer = new PlateDrawer(patterns, new ShapeRules(settings, layer, layout.boundary), alpha);
    const fill = new RectList();
    chosen.forEach((pattern, plate) => {
      const [x, y] = [plates.x0[plate], plates.y0[plate]];
      const { count, x0, y0, x1, y1 } = drawer.draw(plates.x1[plate] - x, plates.y1[plate] - y, pattern).nitride;
      for (let i = 0; i < count; i++) fill.add(x + x0[i], y + y0[i], x + x1[i], y + y1[i]);
    });
    return fill.finish();
  },
};

/** The squares of one lattice over the die that start in the strip, wherever they are clear. */
export const squaresTask: Task<RoomInput & { strip: Box; area: Box; side: number; pitch: number }, Rects> = {
  name: 'sti-squares',
  run(layout, input) {
    const { strip, area, side, pitch } = input;
    const box = intersect({ ...strip, x1: strip.x1 + side, y1: strip.y1 + side }, area);
    const room = new Room(layout, input, box);
    const fill = new RectList();
    const first = (low: number): number => pitch * Math.ceil(low / pitch);
    for (let y = first(box.y0); y < strip.y1 && y + side <= box.y1; y += pitch) {
      for (let x = first(box.x0); x + side <= box.x1; x += pitch) {
        if (room.isClear(x, y, x + side, y + side) && room.rules.allows(x, y, x + side, y + side)) {
          fill.add(x, y, x + side, y + side);
        }
      }
    }
    return fill.finish();
  },
};

export const TASKS: readonly Task<never, unknown>[] = [oxideTask, surveyTask, patternsTask, drawTask, squaresTask];
