/** What the page lists. The code that draws an example is loaded only when it is opened. */
export const CATALOGUE = [
  { name: 'small', title: 'Two critical nets', description: 'Three layers, with a dense corner and an empty one.' },
  {
    name: 'chip',
    title: 'Small sky130 chip',
    description: 'A GDSII with a timing report, for delays, the field solver and trench isolation.',
  },
  {
    name: 'block',
    title: 'Routed block',
    description: 'Six layers and 50,000 wires, with a power grid and 24 critical nets.',
  },
  {
    name: 'contrasts',
    title: 'Polishing test die',
    description: 'Three layers of fine and wide lines, dense and sparse.',
  },
] as const;
