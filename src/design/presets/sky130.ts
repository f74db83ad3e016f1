import type { MetalLayers, Process } from '../process.ts';

const DENSITY = { min: 0.35, max: 0.6 };
const TOP_DENSITY = { min: 0.45, max: 0.76 };
const PAD = { gds: '76/20', space: 1 };
const MIM_PLATES = ['89/44', '97/44'].map((gds) => ({ gds, space: 1.34 }));
const DIFFUSION_AND_POLY = ['65/20', '65/44', '66/20'].map((gds) => ({ gds, space: 0.2 }));
const ACTIVE_DENSITY = { min: 0.33, max: 0.57 };
/** Poly and its fill, the marks of bipolar transistors, and P-well resistors. */
const POLY_AND_DEVICES = ['66/20', '28/28', '82/20', '82/44', '64/13'].map((gds) => ({ gds, space: 0.5 }));

function layers(layer: number, olderFill: string, ...olderNoFill: string[]): MetalLayers {
  const [drawing, pin, label, fill, noFill, block] = [20, 16, 5, 99, 98, 10].map((datatype) => `${layer}/${datatype}`);
  return { drawing, pin, label, fill, otherFill: [olderFill], noFill: [noFill, block, ...olderNoFill] };
}

/** SkyWater sky130A. The space to a wire is at least that to wide metal, so it holds beside any wire. */
export const SKY130: Process = {
  name: 'sky130',
  grid: 0.005,
  edgeSpace: 1.6,
  boundary: ['235/4'],
  sealRing: ['61/20'],
  window: { size: 700, steps: 10, flush: true },
  metals: [
    {
      name: 'li1',
      gds: layers(67, '56/28'),
      via: { name: 'mcon', gds: '67/44' },
      resistance: { sheet: 12.2, via: 9.3 },
      rules: { minWidth: 0.17, maxWidth: 3, fillSpace: 0.2, wireSpace: 0.2, minArea: 0.0561 },
      windowDensity: DENSITY,
      dieDensity: DENSITY,
      keepClear: DIFFUSION_AND_POLY,
      stack: {
        bottom: 0.9361,
        thickness: 0.1,
        permittivity: 3.9,
        inCells: true,
        area: 36.99,
        edge: 40.7,
        sidewall: { k: 25.5, d: 0.14 },
      },
    },
    {
      name: 'met1',
      gds: layers(68, '36/28', '62/24'),
      via: { name: 'via', gds: '68/44' },
      resistance: { sheet: 0.125, via: 4.5 },
      rules: { minWidth: 0.14, maxWidth: 2, fillSpace: 0.2, wireSpace: 0.3, minArea: 0.083 },
      windowDensity: DENSITY,
      dieDensity: DENSITY,
      keepClear: [PAD],
      stack: {
        bottom: 1.3761,
        thickness: 0.36,
        permittivity: 4.05,
        area: 25.78,
        edge: 40.57,
        plate: 114.2,
        fringeDown: 59.5,
        sidewall: { k: 44, d: 0.25 },
      },
    },
    {
      name: 'met2',
      gds: layers(69, '41/28', '105/52'),
      via: { name: 'via2', gds: '69/44' },
      resistance: { sheet: 0.125, via: 3.41 },
      rules: { minWidth: 0.14, maxWidth: 2, fillSpace: 0.2, wireSpace: 0.3, minArea: 0.0676 },
      windowDensity: DENSITY,
      dieDensity: DENSITY,
      keepClear: [PAD],
      stack: {
        bottom: 2.0061,
        thickness: 0.36,
        permittivity: 4.5,
        area: 17.5,
        edge: 37.76,
        plate: 133.86,
        fringeDown: 67.05,
        sidewall: { k: 50, d: 0.3 },
      },
    },
    {
      name: 'met3',
      gds: layers(70, '34/28', '107/24'),
      via: { name: 'via3', gds: '70/44', plate: '89/44' },
      resistance: { sheet: 0.047, via: 3.41 },
      rules: { minWidth: 0.3, maxWidth: 2, fillSpace: 0.3, wireSpace: 0.4, minArea: 0.24 },
      windowDensity: DENSITY,
      dieDensity: DENSITY,
      keepClear: [PAD, ...MIM_PLATES],
      stack: {
        bottom: 2.7861,
        thickness: 0.845,
        permittivity: 4.2,
        area: 12.37,
        edge: 40.99,
        plate: 86.19,
        fringeDown: 69.85,
        sidewall: { k: 74, d: 0.4 },
      },
    },
    {
      name: 'met4',
      gds: layers(71, '51/28', '112/4'),
      via: { name: 'via4', gds: '71/44', plate: '97/44' },
      resistance: { sheet: 0.047, via: 0.38 },
      rules: { minWidth: 0.3, maxWidth: 2, fillSpace: 0.3, wireSpace: 0.4, minArea: 0.24 },
      windowDensity: DENSITY,
      dieDensity: DENSITY,
      keepClear: [PAD, ...MIM_PLATES],
      stack: {
        bottom: 4.0211,
        thickness: 0.845,
        permittivity: 4.1,
        area: 8.42,
        edge: 36.68,
        plate: 84.03,
        fringeDown: 70.52,
        sidewall: { k: 94, d: 0.57 },
      },
    },
    {
      name: 'met5',
      gds: layers(72, '59/28', '117/4'),
      resistance: { sheet: 0.0285 },
      rules: { minWidth: 1.6, maxWidth: 8, fillSpace: 1.6, wireSpace: 1.6, minArea: 4 },
      windowDensity: TOP_DENSITY,
      dieDensity: TOP_DENSITY,
      keepClear: [PAD],
      stack: {
        bottom: 5.3711,
        thickness: 1.26,
        permittivity: 4,
        area: 6.32,
        edge: 38.85,
        plate: 68.33,
        fringeDown: 82.82,
        sidewall: { k: 155, d: 0.5 },
      },
    },
  ],
  // No rule for this fill is published. Width and spacing are those of diffusion, and the clearances Magic's.
  active: {
    name: 'diff',
    gds: { drawing: '65/20', tap: '65/44', fill: '23/28', noFill: ['22/24'] },
    rules: { minWidth: 0.15, maxWidth: 20, fillSpace: 0.27, wireSpace: 0.5, minArea: 0.25, perforated: true },
    windowDensity: ACTIVE_DENSITY,
    dieDensity: ACTIVE_DENSITY,
    keepClear: [...POLY_AND_DEVICES, { gds: '64/20', space: 0.34, inside: 0.43 }],
  },
};

/** The older numbering, with fill on datatype 28 of the mask layers. Some shuttles count only that. */
export const SKY130_28: Process = {
  ...SKY130,
  name: 'sky130-28',
  metals: SKY130.metals.map(({ gds, ...metal }) => ({
    ...metal,
    gds: gds && { ...gds, fill: gds.otherFill?.[0], otherFill: gds.fill ? [gds.fill] : [] },
  })),
};
