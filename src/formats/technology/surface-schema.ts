import { z } from 'zod';
import { completeConstants, type SurfaceConstants } from '../../design/surface-constants.ts';
import { constantFault, CONSTANTS, GROUPS } from '../../design/surface-limits.ts';

const numbers = (keys: string[]): z.ZodType =>
  z.strictObject(Object.fromEntries(keys.map((key) => [key, z.number().optional()]))).optional();

export const surfaceSchema: z.ZodType<SurfaceConstants> = z
  .strictObject({
    window: z.number().optional(),
    calibrated: z.array(z.enum(GROUPS)).optional(),
    ...Object.fromEntries(GROUPS.map((group) => [group, numbers(Object.keys(CONSTANTS[group]))])),
  })
  .superRefine((given, context) => {
    const fault = constantFault(completeConstants(given));
    if (fault) context.addIssue({ code: 'custom', path: fault.path, message: fault.cause });
  });

export const surfaceAloneSchema = z.object({ surface: surfaceSchema });
