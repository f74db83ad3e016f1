import type { Metal, MetalLayers, Process } from '../process.ts';

/** The no-fill marker, the MIM top plate, fuses and their windows, and the MTP and OTP marks. */
const MARKS = ['152/5', '75/0', '220/0', '96/1', '122/5', '173/5'];
/** The manual draws fill 1.2 apart and checks 0.98. Magic's 1.0 brings the density limit nearer. */
const FILL: Partial<Metal> = {
  rules: { minWidth: 2, maxWidth: 2, fillSpace: 1, wireSpace: 2 },
  dieDensity: { min: 0.3, max: 1 },
  keepClear: MARKS.map((gds) => ({ gds, space: 6 })),
};

function layers(layer: number): MetalLayers {
  const [drawing, label, fill] = [0, 10, 4].map((datatype) => `${layer}/${datatype}`);
  return { drawing, label, fill };
}

/** GlobalFoundries gf180mcuD: five metals, the last of them 11 kÅ thick. */
export const GF180: Process = {
  name: 'gf180',
  grid: 0.005,
  edgeSpace: 2,
  boundary: ['0/0'],
  sealRing: ['167/5'],
  window: { size: 200, steps: 2, flush: true },
  metals: [
    {
      name: 'Metal1',
      gds: layers(34),
      via: { name: 'Via1', gds: '35/0' },
      resistance: { sheet: 0.09, via: 4.5 },
      ...FILL,
      stack: {
        bottom: 1.23,
        thickness: 0.55,
        permittivity: 4,
        area: 29.304,
        edge: 39.431,
        sidewall: { k: 40.512, d: -0.053 },
      },
    },
    {
      name: 'Metal2',
      gds: layers(36),
      via: { name: 'Via2', gds: '38/0' },
      resistance: { sheet: 0.09, via: 4.5 },
      ...FILL,
      stack: {
        bottom: 2.38,
        thickness: 0.55,
        permittivity: 4,
        area: 15.016,
        edge: 33.298,
        plate: 59.027,
        fringeDown: 47.566,
        sidewall: { k: 46.736, d: 0.289 },
      },
    },
    {
      name: 'Metal3',
      gds: layers(42),
      via: { name: 'Via3', gds: '40/0' },
      resistance: { sheet: 0.09, via: 4.5 },
      ...FILL,
      stack: {
        bottom: 3.53,
        thickness: 0.55,
        permittivity: 4,
        area: 10.094,
        edge: 30.021,
        plate: 59.027,
        fringeDown: 49.011,
        sidewall: { k: 70.675, d: 0.534 },
      },
    },
    {
      name: 'Metal4',
      gds: layers(46),
      via: { name: 'Via4', gds: '41/0', plate: '75/0' },
      resistance: { sheet: 0.09, via: 4.5 },
      ...FILL,
      stack: {
        bottom: 4.68,
        thickness: 0.55,
        permittivity: 4,
        area: 7.602,
        edge: 28.153,
        plate: 59.027,
        fringeDown: 47.871,
        sidewall: { k: 77.388, d: 0.611 },
      },
    },
    {
      name: 'Metal5',
      gds: layers(81),
      resistance: { sheet: 0.06 },
      ...FILL,
      stack: {
        bottom: 6.13,
        thickness: 1.1925,
        permittivity: 4,
        area: 5.798,
        edge: 30.386,
        plate: 39.351,
        fringeDown: 52.692,
        sidewall: { k: 114.86, d: 0.025 },
      },
    },
  ],
  active: {
    name: 'COMP',
    gds: { drawing: '22/0', fill: '22/4' },
    // The manual draws the squares 3 apart and checks 1.9.
    rules: { minWidth: 5, maxWidth: 5, fillSpace: 1.9, wireSpace: 3.5 },
    dieDensity: { min: 0.25, max: 0.7 },
    keepClear: [
      // Poly, the resistor, no-fill and inductor marks, and pads.
      { gds: '30/0', space: 1.5 },
      { gds: '110/5', space: 3.5 },
      { gds: '111/5', space: 3.5 },
      { gds: '151/5', space: 3 },
      { gds: '37/0', space: 7 },
      // The N-well, the low-voltage P-well, the thick gate oxide, and then the deep N-well.
      ...['21/0', '204/0', '55/0'].map((gds) => ({ gds, space: 1.3, inside: 1.3 })),
      { gds: '12/0', space: 4, inside: 4 },
    ],
  },
};
