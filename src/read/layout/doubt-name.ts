// Checks the column that a name suggests as the price against the values of the others.
import { findBar } from './bars';
import { areNear, ENOUGH_CHANGES, shareWhere, type Profile, type Profiles } from './behaviour';
import type { Choice } from './choice';
import { barPartOf, isOtherPriceName, isQuantityName, isTradedPriceName, priceRoleOf } from './names';

/** Yesterday's close lies within this share of today's price. */
const DAILY_MOVE = 0.3;

export function doubtName(column: number, profiles: Profiles, free: number[]): Choice {
  const { sample } = profiles;
  const named = profiles.of(column);
  if (!sample.isReadable(column) || named.behaviour === 'empty') return { columns: [column] };
  const bar = (['open', 'high', 'low'] as const).map((part) =>
    sample.named((name) => barPartOf(name) === part, free),
  );
  const isLone = bar.every((columns) => columns.length < 2);
  const isRival = (other: number): boolean =>
    other !== column && !sample.isNamed(other, (name) => isQuantityName(name) || isOtherPriceName(name));
  const others = free.filter(isRival);
  const synonyms = sample
    .named(isTradedPriceName, others)
    .map(profiles.of)
    .filter(({ behaviour }) => behaviour === 'price');

  const closes = sample.named((name) => priceRoleOf(name) === 'c', others).map(profiles.of);
  const better =
    synonyms.find((other) => isFlawed(named, other, profiles)) ??
    [...synonyms, ...closes].find((other) => belongsToBars(other, named, bar, profiles));
  if (better) return { columns: [better.column] };
  if (named.behaviour !== 'price' || changesOnceADay(named, profiles)) {
    const unnamed = others
      .map(profiles.of)
      .filter((other) => other.behaviour === 'price' && isFlawed(named, other, profiles));
    const isFlatBar = bar[1].some((high) => shareWhere([named, profiles.of(high)], (a, b) => a === b) > 0.9);
    const reason = `${sample.label(column)} does not behave like a price in the first rows`;
    if (unnamed.length > 0 && !isFlatBar) return { columns: [unnamed[0].column], rival: column, reason };
  }
  const found = isLone ? findBar([...bar.flat(), column].map(profiles.of), profiles) : undefined;
  if (found?.isCertain && found.close !== named && named.changes >= ENOUGH_CHANGES) {
    const reason = 'The values of the bars do not fit the names of their columns';
    // Gaps between bars can make an open look like a close. Nothing can make a high or a low look like one.
    const [taken, rival] = found.open === named ? [named, found.close] : [found.close, named];
    return { columns: [taken.column], rival: rival.column, reason };
  }
  const isPlausible = (other: Profile): boolean =>
    areNear(named, other) &&
    shareWhere([named, other], (a, b) => a !== b) > 0.1 &&
    !isFlawed(other, named, profiles) &&
    !belongsToBars(named, other, bar, profiles);
  return {
    columns: [column],
    rival: sample.isNamed(column, isTradedPriceName) ? synonyms.find(isPlausible)?.column : undefined,
  };
}

/** Whether a column cannot be the price, given another column that behaves like one. */
function isFlawed(profile: Profile, other: Profile, profiles: Profiles): boolean {
  const { sample, isOrdered } = profiles;
  const { column, behaviour, changes } = profile;
  if (behaviour === 'text') return true;
  if (other.changes < 2) return false;
  // A single letter is a weak name: c also stands for the conditions of a trade.
  if (behaviour === 'jumpy' && sample.names(column).every((name) => name.length === 1)) return true;
  if (behaviour === 'counter' && changes >= 2 * ENOUGH_CHANGES) return true;
  if (!areNear(profile, other, DAILY_MOVE)) return false;
  // Brokers send yesterday's close with every tick.
  const mayBeStale =
    sample.isNamed(column, (name) => priceRoleOf(name) === 'close') ||
    sample.isNamed(other.column, isTradedPriceName);
  if (mayBeStale && changesOnceADay(profile, profiles) && 4 * changes < other.changes) return true;
  // In daily rows, yesterday's close repeats the price of the row before.
  const before = { values: [NaN, ...other.values] };
  return (
    isOrdered &&
    changes >= ENOUGH_CHANGES &&
    shareWhere([profile, before], (a, b) => a === b) > 0.95 &&
    shareWhere([profile, other], (a, b) => a === b) < 0.9
  );
}

function changesOnceADay({ changes, values }: Profile, { days }: Profiles): boolean {
  return changes === 0 || (changes <= days && 4 * days <= values.length);
}

/** Whether `one` belongs to the first high and low of the table, and `other` does not. */
function belongsToBars(
  one: Profile,
  other: Profile,
  [, highs, lows]: number[][],
  profiles: Profiles,
): boolean {
  if (highs.length === 0 || lows.length === 0) return false;
  const isInside = (profile: Profile): boolean =>
    shareWhere(
      [profile, profiles.of(highs[0]), profiles.of(lows[0])],
      (price, high, low) => low <= price && price <= high,
    ) >= 0.9;
  // A chart program puts the bars of its studies to the right of the market's bars.
  return isInside(one) && (!isInside(other) || (one.column < highs[1] && highs[1] < other.column));
}
