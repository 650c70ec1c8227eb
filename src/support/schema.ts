// The parts of a stored file's schema that follow from declared options.
import { z } from 'zod';
import { messageOf } from './errors';
import type { Option } from './options';

/** Runs a check that throws, as part of the schema. */
export const passing =
  <T>(check: (value: T) => unknown) =>
  (value: T, context: z.RefinementCtx): void => {
    try {
      check(value);
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
    }
  };

/** A stored file leaves a default out, so null is refused here. */
export function schemaOf<Value>({ accepts, expected }: Option<Value>): z.ZodType<Value> {
  return z.custom<Value>((value) => value !== null && accepts(value), `it must be ${expected}`);
}
