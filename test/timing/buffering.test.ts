import { expect, test } from 'vitest';
import { seededRandom } from '../../src/geometry/random.ts';
import { advise } from '../../src/timing/buffering/advise.ts';
import { larger, normal, percentile, plusNormal } from '../../src/timing/buffering/distribution.ts';
import { delayVariance } from '../../src/timing/buffering/problem.ts';
import { optimise } from '../../src/timing/buffering/programme.ts';
import { PlanTiming } from '../../src/timing/buffering/timing.ts';
import {
  bufferingFirst,
  byPaths,
  exhaustiveTime,
  FF,
  monteCarlo,
  PS,
  smallProblem,
  SOURCE,
} from './buffering-trees.ts';

const edge = { wires: [{ resistance: 500, capacitance: 100 * FF }], site: true, load: 0, required: Infinity };
const LINE = {
  branches: [SOURCE, { ...edge, parent: 0 }, { ...edge, parent: 1, load: 10 * FF, required: 0 }],
  driver: 100,
  buffers: [{ resistance: 200, capacitance: 10 * FF, delay: 20 * PS }],
  slew: Infinity,
};
const statistics = { variation: { resistance: 0.15, delay: 0.06, correlation: 0.255 }, yield: 0.9 };

test('a line of two edges is fastest with one buffer in its middle', () => {
  const timeWith = (first, second) => new PlanTiming(LINE, { wires: [0, 0, 0], buffers: [-1, first, second] }).time;
  const times = [timeWith(-1, -1), timeWith(-1, 0), timeWith(0, -1), timeWith(0, 0)];
  expect(times.map((time) => Number((time / PS).toFixed(6)))).toEqual([-131, -113, -173, -145]);
  const { plan, before, after, exact } = advise(LINE);
  expect([plan.buffers, exact]).toEqual([[-1, -1, 0], true]);
  expect((after.time - before.time) / PS).toBeCloseTo(18, 6);
});

test('the programme equals exhaustive search on small trees, and refuses just those that no plan fits', () => {
  const random = seededRandom(1);
  const kinds = { refused: 0, heldBack: 0, free: 0 };
  for (let round = 0; round < 150; round++) {
    const problem = smallProblem(random, 2 + (round % 4));
    const best = exhaustiveTime(problem);
    if (best === -Infinity) {
      expect(() => advise(problem)).toThrow(/keeps the slew within [\d.]+ ps/);
      kinds.refused++;
      continue;
    }
    const { plan, after } = advise(problem);
    const { time, slew } = byPaths(problem, plan);
    for (const found of [time, after.time]) expect(found / PS).toBeCloseTo(best / PS, 6);
    expect(after.slew / PS).toBeCloseTo(slew / PS, 6);
    expect(slew).toBeLessThanOrEqual(problem.slew);
    kinds[advise({ ...problem, slew: Infinity }).after.time > best + 1e-18 ? 'heldBack' : 'free']++;
  }
  for (const count of Object.values(kinds)) expect(count).toBeGreaterThan(10);
});

test('the programme never loses to buffering first and filling afterwards, and often wins', () => {
  const random = seededRandom(6);
  let wins = 0;
  for (let round = 0; round < 40; round++) {
    const drawn = smallProblem(random, 30, 3);
    const branches = drawn.branches.map((branch) => ({ ...branch, site: true }));
    const problem = { ...drawn, branches, slew: 500 * PS };
    const unfilled = problem.branches.map((branch) => ({
      ...branch,
      wires: branch.wires.map((wire) => ({ resistance: 0.78 * wire.resistance, capacitance: 0.9 * wire.capacitance })),
    }));
    const lead = advise(problem).after.time - bufferingFirst(problem, unfilled);
    expect(lead < -1e-18).toBe(false);
    wins += Number(lead > 1e-15);
  }
  expect(wins).toBeGreaterThan(10);
});

test('a branch with time to spare is left as it is drawn', () => {
  const wires = [...edge.wires, { resistance: 250, capacitance: 99 * FF }];
  const slow = { ...edge, parent: 0, load: 10 * FF, required: 0 };
  const spare = [0, 2].map((parent) => ({ ...edge, wires, parent, load: 10 * FF, required: 1000 * PS }));
  const { plan } = advise({ ...LINE, driver: 1000, branches: [SOURCE, slow, ...spare] });
  expect([plan.buffers.slice(2), plan.wires]).toEqual([
    [0, -1],
    [0, 0, 0, 0],
  ]);
});

test('with too many candidates the programme says so, and stays legal and close', () => {
  const problem = { ...smallProblem(seededRandom(2), 60, 4), slew: 900 * PS };
  const [full, thin] = [optimise(problem), optimise(problem, 4)];
  expect([full.exact, thin.exact]).toEqual([true, false]);
  const [best, near] = [full, thin].map(({ plan }) => byPaths(problem, plan));
  expect(near.slew).toBeLessThanOrEqual(problem.slew);
  expect(near.time / best.time).toBeLessThan(1.05);
});

test('the later of two standard normals has its 90% point at 1.632', () => {
  expect(percentile(larger(normal(0, 1), normal(0, 1)), 0.9)).toBeCloseTo(1.632, 3);
});

test('normal delays in series add their variances', () => {
  for (const [a, b] of [
    [3, 4],
    [4, 3],
    [0, 5],
  ])
    expect(percentile(plusNormal(normal(1, a), 2, b), 0.9)).toBeCloseTo(3 + 5 * 1.281552, 3);
});

test('a 20× buffer that drives 0.1 pF has a deviation of 5.197 ps', () => {
  const buffer = { resistance: 185, capacitance: 0, delay: 62 * PS };
  const variation = { resistance: 771 ** 0.5 / 185, delay: 14 ** 0.5 / 62, correlation: 26.5 / (771 * 14) ** 0.5 };
  expect(Math.sqrt(delayVariance(buffer, 100 * FF, variation)) / PS).toBeCloseTo(5.197, 3);
});

test('as the variation vanishes, the statistical programme gives the nominal time', () => {
  const random = seededRandom(3);
  for (let round = 0; round < 30; round++) {
    const problem = { ...smallProblem(random, 8), slew: 700 * PS };
    const best = advise(problem).after.time / PS;
    for (const size of [0, 1e-9]) {
      const variation = { resistance: size, delay: size, correlation: 0 };
      const varying = { ...problem, statistics: { variation, yield: 0.9 } };
      expect(byPaths(problem, optimise(varying).plan).time / PS).toBeCloseTo(best, 4);
      expect(advise(varying).statistics.time / PS).toBeCloseTo(best, 4);
    }
  }
});

test('the yields agree with simulated chips', () => {
  const random = seededRandom(4);
  const chips = 5000;
  for (const edges of [4, 10, 25]) {
    const problem = { ...smallProblem(random, edges), slew: 500 * PS, statistics };
    const { plan, statistics: found } = advise(problem);
    const nominal = advise({ ...problem, statistics: undefined }).plan;
    expect(found.yield).toBeCloseTo(0.9, 4);
    for (const [one, share] of [
      [plan, found.yield],
      [nominal, found.nominalYield],
    ]) {
      const error = Math.sqrt((share * (1 - share)) / chips);
      expect(Math.abs(monteCarlo(problem, one, found.time, chips, random).time - share)).toBeLessThan(4 * error + 1e-3);
    }
  }
});

test('a varying buffer must meet the slew bound in 99 chips of 100', () => {
  // The middle buffer's stage takes 30 ps in the wire and 22 ps in the buffer, whose 99% point is 7.68 ps more.
  const within = (delay) => ({ ...LINE, slew: Math.log(9) * delay * PS, statistics });
  expect(() => advise(within(59.6))).toThrow(/in 99% of chips/);
  const problem = within(59.7);
  expect(monteCarlo(problem, advise(problem).plan, 0, 20_000, seededRandom(5)).slew).toBeCloseTo(0.99, 2);
});
