// Joins a file of prices with the file that holds their times, line by line.
import { InputError } from '../../support/errors';
import { byteSize } from '../../support/words';
import type { Advance, Part } from '../containers/bytes';
import { LONGEST_LINE_BYTES } from '../containers/limits';
import { VENDORS } from './vendors';

async function* linesOf(part: Part, advance?: Advance): AsyncGenerator<string[]> {
  let rest = '';
  for await (const block of part.open(advance)) {
    const lines = (rest + block.toString('latin1')).split(/[\r\n]+/);
    rest = lines.pop() ?? '';
    if (rest.length > LONGEST_LINE_BYTES)
      throw new InputError(
        `${part.name} has a line longer than ${byteSize(LONGEST_LINE_BYTES)}. Check that it is a table.`,
      );
    yield lines.filter((line) => line !== '');
  }
  yield rest === '' ? [] : [rest];
}

function withTimes(prices: Part, times: Part): Part {
  const refuse = (): never => {
    throw new InputError(
      `${prices.name} and ${times.name} differ in their number of lines. Copy both again.`,
    );
  };
  return {
    name: prices.name,
    format: 'text',
    isOfOneSymbol: prices.isOfOneSymbol,
    size: prices.size,
    async *open(advance) {
      const timeBlocks = linesOf(times);
      let waiting: string[] = [];
      const hasTimesFor = async (count: number): Promise<boolean> => {
        while (waiting.length < count) {
          const { done, value } = await timeBlocks.next();
          if (done) return false;
          waiting = waiting.concat(value);
        }
        return true;
      };
      try {
        for await (const lines of linesOf(prices, advance)) {
          if (!(await hasTimesFor(lines.length))) refuse();
          const stamps = waiting.splice(0, lines.length);
          yield Buffer.from(
            lines.map((line, i) => `${stamps[i].split(',', 1)[0]},${line}\n`).join(''),
            'latin1',
          );
        }
        if (await hasTimesFor(1)) refuse();
      } finally {
        await timeBlocks.return(undefined);
      }
    },
  };
}

/** Replaces each pair of files by one part, and keeps the other parts. */
export function joinPairs(parts: Part[]): Part[] {
  const byName = new Map(parts.map((part) => [part.name, part]));
  return parts.flatMap((part) => {
    for (const { name: vendor, fileName, timesFrom } of VENDORS) {
      if (!fileName || !timesFrom) continue;
      const prices = part.name.replaceAll(timesFrom[1], timesFrom[0]);
      if (!fileName.test(prices)) continue;
      const other = part.name === prices ? part.name.replaceAll(...timesFrom) : prices;
      const partner = byName.get(other);
      if (!partner) {
        throw new InputError(
          `${part.name} is half of a ${vendor} pair, whose order book and times lie in two files. Name ${other} too, or their folder.`,
        );
      }
      return part.name === prices ? [withTimes(part, partner)] : [];
    }
    return [part];
  });
}
