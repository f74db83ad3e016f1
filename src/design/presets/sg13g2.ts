import type { Metal, MetalLayers, Process } from '../process.ts';

const TRANS = '26/0';
const THIN: Partial<Metal> = {
  rules: { minWidth: 1, maxWidth: 5, fillSpace: 0.42, wireSpace: 0.42 },
  windowDensity: { min: 0.25, max: 0.75 },
  dieDensity: { min: 0.35, max: 0.6 },
  keepClear: [{ gds: TRANS, space: 1 }],
};
const THICK: Partial<Metal> = {
  rules: { minWidth: 5, maxWidth: 10, fillSpace: 3, wireSpace: 3 },
  dieDensity: { min: 0.25, max: 0.7 },
  keepClear: [{ gds: TRANS, space: 4.9 }],
};

function layers(layer: number): MetalLayers {
  const [drawing, pin, label, fill, noFill, slit] = [0, 2, 25, 22, 23, 24].map((datatype) => `${layer}/${datatype}`);
  return { drawing, pin, label, fill, noFill: [noFill, '160/0'], slit };
}

/** IHP SG13G2. */
export const SG13G2: Process = {
  name: 'sg13g2',
  grid: 0.005,
  edgeSpace: 3,
  // The deck's two, then the outlines of blocks. Standard cells have 189/4 too, so it comes last.
  boundary: ['189/0', '39/4', '235/4', '189/4'],
  sealRing: ['39/0'],
  window: { size: 800, steps: 2, flush: true },
  metals: [
    {
      name: 'Metal1',
      gds: layers(8),
      via: { name: 'Via1', gds: '19/0' },
      resistance: { sheet: 0.135, via: 20 },
      ...THIN,
      stack: {
        bottom: 1.04,
        thickness: 0.42,
        permittivity: 4.1,
        inCells: true,
        area: 35.015,
        edge: 39.585,
        sidewall: { k: 28.735, d: -0.057 },
      },
    },
    {
      name: 'Metal2',
      gds: layers(10),
      via: { name: 'Via2', gds: '29/0' },
      resistance: { sheet: 0.103, via: 20 },
      ...THIN,
      stack: {
        bottom: 2,
        thickness: 0.49,
        permittivity: 4.1,
        area: 18.18,
        edge: 34.798,
        plate: 67.225,
        fringeDown: 49.543,
        sidewall: { k: 40.981, d: -0.033 },
      },
    },
    {
      name: 'Metal3',
      gds: layers(30),
      via: { name: 'Via3', gds: '49/0' },
      resistance: { sheet: 0.103, via: 20 },
      ...THIN,
      stack: {
        bottom: 3.03,
        thickness: 0.49,
        permittivity: 4.1,
        area: 11.994,
        edge: 31.352,
        plate: 67.225,
        fringeDown: 49.537,
        sidewall: { k: 37.679, d: -0.045 },
      },
    },
    {
      name: 'Metal4',
      gds: layers(50),
      via: { name: 'Via4', gds: '66/0' },
      resistance: { sheet: 0.103, via: 20 },
      ...THIN,
      stack: {
        bottom: 4.06,
        thickness: 0.49,
        permittivity: 4.1,
        area: 8.948,
        edge: 29.083,
        plate: 67.225,
        fringeDown: 49.537,
        sidewall: { k: 49.526, d: 0.004 },
      },
    },
    {
      name: 'Metal5',
      gds: layers(67),
      via: { name: 'TopVia1', gds: '125/0' },
      resistance: { sheet: 0.103, via: 4 },
      ...THIN,
      stack: {
        bottom: 5.09,
        thickness: 0.49,
        permittivity: 4.1,
        area: 7.136,
        edge: 27.527,
        plate: 67.225,
        fringeDown: 49.517,
        sidewall: { k: 53.129, d: 0.021 },
      },
    },
    {
      name: 'TopMetal1',
      gds: layers(126),
      via: { name: 'TopVia2', gds: '133/0' },
      resistance: { sheet: 0.021, via: 2.2 },
      ...THICK,
      stack: {
        bottom: 6.43,
        thickness: 2,
        permittivity: 4.1,
        area: 5.649,
        edge: 37.383,
        plate: 42.708,
        fringeDown: 65.859,
        sidewall: { k: 162.172, d: 0.343 },
      },
    },
    {
      name: 'TopMetal2',
      gds: layers(134),
      resistance: { sheet: 0.0145 },
      ...THICK,
      stack: {
        bottom: 11.23,
        thickness: 3,
        permittivity: 4.1,
        area: 3.233,
        edge: 31.175,
        plate: 12.965,
        fringeDown: 44.735,
        sidewall: { k: 227.323, d: 1.893 },
      },
    },
  ],
  active: {
    name: 'Activ',
    gds: { drawing: '1/0', fill: '1/22', noFill: ['1/23'] },
    rules: { minWidth: 1, maxWidth: 5, fillSpace: 1, wireSpace: 0.42 },
    windowDensity: { min: 0.25, max: 0.65 },
    dieDensity: { min: 0.35, max: 0.55 },
    keepClear: [
      // Another tool's fill, poly, contacts and the P-well block.
      { gds: '1/22', space: 1 },
      { gds: '5/0', space: 1.1 },
      { gds: '6/0', space: 1.1 },
      { gds: '46/21', space: 1.5 },
      { gds: TRANS, space: 1 },
      // A wide N-well gets a buried layer 1 inside its edge, and fill stays 1 from the edges of both.
      { gds: '31/0', space: 1, inside: 2 },
      { gds: '32/0', space: 1, inside: 1 },
    ],
  },
};
