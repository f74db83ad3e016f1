import { z } from 'zod';
import { METHODS } from '../fill/registry.ts';

/** One option of a method, as JSON Schema describes it. */
export interface OptionField {
  readonly key: string;
  readonly type?: string;
  readonly title?: string;
  readonly description?: string;
  readonly unit?: string;
  readonly default?: unknown;
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
}

/** A method as plain data, so that the page needs neither its code nor zod. */
export interface MethodForm {
  readonly name: string;
  readonly goal: string;
  readonly summary: string;
  readonly fields: readonly OptionField[];
}

export function methodForms(): MethodForm[] {
  return METHODS.map(({ name, goal, summary, options }) => {
    const { properties = {} } = z.toJSONSchema(options, { io: 'input' });
    const fields = Object.entries(properties).map(([key, schema]) => ({ ...(schema as object), key }));
    return { name, goal, summary, fields };
  });
}
