import type { Command } from 'commander';
import { report } from '../terminal.ts';

/** The parts of an option's JSON Schema that are shown. */
interface OptionSchema {
  readonly default?: unknown;
  readonly description?: string;
  readonly unit?: string;
  readonly enum?: readonly unknown[];
}

export function addMethods(program: Command): void {
  program
    .command('methods')
    .description('list the fill methods and their options')
    .option('--json', 'print one JSON value')
    .addHelpText('after', '\nExample:\n  fillwright methods --json')
    .action(methods);
}

async function methods({ json }: { json?: boolean }): Promise<void> {
  const { METHODS } = await import('../../fill/registry.ts');
  const list = METHODS.map(({ name, summary, options }) => {
    const schemas = (options.toJSONSchema({ io: 'input' }).properties ?? {}) as Record<string, OptionSchema>;
    return {
      name,
      summary,
      options: Object.entries(schemas).map(([key, schema]) => {
        return {
          key,
          default: schema.default,
          unit: schema.unit,
          choices: schema.enum,
          description: schema.description,
        };
      }),
    };
  });
  const blocks = list.map(({ name, summary, options }) => {
    const lines = options.map(({ key, default: value, unit, choices, description }) => {
      const hint = unit ?? choices?.join(', ');
      return `  --set ${key}=${value}${hint ? ` (${hint})` : ''}\n      ${description}`;
    });
    return [name, `  ${summary}`, ...lines].join('\n');
  });
  report(json, list, [blocks.join('\n\n')]);
}
