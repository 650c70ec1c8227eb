import { flag, numberThat, POSITIVE, type Values } from '../../support/options';

export const ZONE_RULE = {
  /** The paper's zone starts where the Dc share, in percent, crosses this value. Default 61.21, as in the paper. */
  target: flag(
    '<percent>',
    "the share that starts the paper's zone (default 61.21)",
    numberThat(
      'a share in percent, above 1 and below 100, such as 61.21',
      (value) => value > 1 && value < 100,
    ),
  ),
  /** The zone goes on while the share stays this near the target, in percentage points. Default 2.5. */
  tolerance: flag('<points>', 'how near the target the zone stays (default 2.5)', POSITIVE),
};

export interface ZoneRule extends Required<Values<typeof ZONE_RULE>> {}
