/** The methods by what they care for most. The first of each is the one to start with. */
export const AIMS: Readonly<Record<string, readonly string[]>> = {
  Nets: ['timing', 'delay', 'energy'],
  Density: ['min-var', 'multi-layer', 'min-fill', 'geometric'],
  Surface: ['cmp', 'cmp-perimeter', 'plating', 'sti'],
  Simplicity: ['pattern', 'compressible', 'hierarchical'],
};
