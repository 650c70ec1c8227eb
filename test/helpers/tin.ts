// A workspace with a published dataset, one of files, and a simulated one.
import { list, smallWorkspace } from './workspace';

export const ticks = (count: number) =>
  `time,bid,ask\n${Array.from({ length: count }, (_, i) => `${1.7e12 + 1000 * i},${100 + Math.sin(i * i)},${102 + Math.sin(i * i)}\n`).join('')}`;
export const TIN = {
  id: 'tin',
  name: 'Tin spot',
  kind: 'files',
  files: ['data/ticks/tin'],
  read: { side: 'bid' },
};
const WALK = { id: 'walk', kind: 'simulated', model: 'brownian', ticks: 300, seed: 4 };
export const FILE = 'data/ticks/tin/1.csv';
export const workspaceOf = (files = {}) =>
  smallWorkspace({ 'data/datasets.json': list([{ id: 'A', kind: 'published' }, TIN, WALK]), ...files });
