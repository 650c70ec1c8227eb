// The parts of a stored file's schema that follow from declared options.
import { z } from 'zod';
import { messageOf } from './errors';
import type { Option } from './options';

/** Turns a check that throws into a refinement of a schema. */
export const passing =
  <T>(check: (value: T) => unknown) =>
  (value: T, context: z.RefinementCtx): void => {
    try {
      check(value);
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
    }
  };

/** A stored file omits an option to get its default, so null is refused here. */
export function schemaOf<Value>({ accepts, expected }: Option<Value>): z.ZodType<Value> {
  return z.custom<Value>((value) => value !== null && accepts(value), `it must be ${expected}`);
}
