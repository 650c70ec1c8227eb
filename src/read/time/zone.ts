import { IANAZone } from 'luxon';
import { DAY, MINUTE } from '../../support/time';

const QUARTER = 15 * MINUTE;

// Hours east of UTC. Abbreviations with more than one meaning, such as CST, BST and IST, are left out.
const ABBREVIATIONS: Record<string, number> = {
  Z: 0,
  UTC: 0,
  GMT: 0,
  WET: 0,
  WEST: 1,
  CET: 1,
  CEST: 2,
  EET: 2,
  EEST: 3,
  MSK: 3,
  HKT: 8,
  SGT: 8,
  JST: 9,
  KST: 9,
  AEST: 10,
  AEDT: 11,
  EDT: -4,
  EST: -5,
  CDT: -5,
  MDT: -6,
  MST: -7,
  PDT: -7,
  PST: -8,
};
// In an option or a heading, these names mean a region with its summer time.
const REGIONS: Record<string, string> = {
  ET: 'America/New_York',
  CET: 'Europe/Paris',
  EET: 'Europe/Athens',
  WET: 'Europe/Lisbon',
};

/** Turns wall-clock times into UTC. */
export class Zone {
  static readonly UTC = new Zone('UTC', () => 0);
  private static readonly stamps = new Map<string, Zone | undefined>();
  private day = NaN;
  private quarter = { number: NaN, offset: 0 };
  private offsets: [number, number] = [0, 0];

  private constructor(
    readonly name: string,
    private readonly offsetAt: (utc: number) => number,
  ) {}

  /** The zone that an option or a column's heading names. */
  static named(name: string): Zone | undefined {
    return Zone.ofStamp(REGIONS[name.toUpperCase()] ?? name);
  }

  /** The zone written after a time. */
  static ofStamp(name: string): Zone | undefined {
    if (!Zone.stamps.has(name)) Zone.stamps.set(name, Zone.parse(name));
    return Zone.stamps.get(name);
  }

  private static parse(name: string): Zone | undefined {
    const offset = /^(?:UTC|GMT|Z)? ?([+\-−])([01]?\d)(?::?([0-5]\d))?$/i.exec(name);
    const minutes = offset
      ? (offset[1] === '+' ? 1 : -1) * (60 * Number(offset[2]) + Number(offset[3] ?? 0))
      : 60 * ABBREVIATIONS[name.toUpperCase()];
    if (!Number.isNaN(minutes)) return new Zone(name, () => minutes * MINUTE);
    if (!name.includes('/') || !IANAZone.isValidZone(name)) return undefined;
    const region = IANAZone.create(name);
    return new Zone(name, (utc) => region.offset(utc) * MINUTE);
  }

  /** Whether the clocks do not change within a day or so of this local time. */
  isSteadyAt(wallClock: number): boolean {
    const day = Math.floor(wallClock / DAY);
    if (day !== this.day) {
      this.day = day;
      this.offsets = [this.offsetAt((day - 1) * DAY), this.offsetAt((day + 2) * DAY)];
    }
    return this.offsets[0] === this.offsets[1];
  }

  /** What the zone's clocks show at a moment. They change only on a quarter of an hour. */
  toWallClock(time: number): number {
    const number = Math.floor(time / QUARTER);
    if (number !== this.quarter.number) this.quarter = { number, offset: this.offsetAt(number * QUARTER) };
    return time + this.quarter.offset;
  }

  /** The moments at which the clocks show this time, in order: two when they go back, and none when they skip it. */
  toUtc(wallClock: number): number[] {
    if (this.isSteadyAt(wallClock)) return [wallClock - this.offsets[0]];
    return this.offsets
      .filter((offset) => this.offsetAt(Math.floor((wallClock - offset) / MINUTE) * MINUTE) === offset)
      .map((offset) => wallClock - offset);
  }
}
