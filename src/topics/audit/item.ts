export type AuditOutcome = 'agrees' | 'differs' | 'needs ticks';

/** One published value, set against ours. */
export interface AuditItem {
  /** A, B or C; several for a claim about them all. */
  dataset: string;
  /** A column, or the subject of a claim. */
  subject: string;
  /** The threshold of an appendix cell, as printed. */
  delta: string | null;
  printed: string;
  /** Blank where nothing can be computed without the ticks. */
  ours: string;
  outcome: AuditOutcome;
  note: string;
}

export function outcomeOf(agrees: boolean): AuditOutcome {
  return agrees ? 'agrees' : 'differs';
}
