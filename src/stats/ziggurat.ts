// Fills blocks with normal numbers by the ziggurat method of Marsaglia and Tsang (2000). It is several times as fast as
// the polar method.
import type { Random } from './random';

const LAYERS = 256;
/** Where the tail starts, and the area of a layer, at which the layers just reach the top of the density. */
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.00492867323399;

const density = (x: number): number => Math.exp((-x * x) / 2);

/** The width of each layer, from the base up. */
const WIDTHS = new Float64Array(LAYERS + 1);
WIDTHS.set([LAYER_AREA / density(TAIL_START), TAIL_START]);
for (let layer = 1; layer < LAYERS - 1; layer++)
  WIDTHS[layer + 1] = Math.sqrt(-2 * Math.log(LAYER_AREA / WIDTHS[layer] + density(WIDTHS[layer])));

/** Fills `block` with normal numbers of mean 0 and this standard deviation. `bits` is working space of the same length. */
export function fillNormal(block: Float64Array, deviation: number, random: Random, bits: Int32Array): void {
  random.fill(bits);
  for (let i = 0; i < block.length; i++) {
    const layer = bits[i] & (LAYERS - 1);
    const x = placeIn(layer, bits[i]);
    block[i] = deviation * (Math.abs(x) < WIDTHS[layer + 1] ? x : nearTheEdge(x, layer, random));
  }
}

/** The low byte chose the layer, so the position within the layer uses the other bits. */
function placeIn(layer: number, bits: number): number {
  return ((bits >> 8) + 0.5) * 2 ** -23 * WIDTHS[layer];
}

function nearTheEdge(x: number, layer: number, random: Random): number {
  if (layer === 0) {
    for (;;) {
      const excess = random.exponential() / TAIL_START;
      if (2 * random.exponential() > excess * excess) return Math.sign(x) * (TAIL_START + excess);
    }
  }
  const [bottom, top] = [density(WIDTHS[layer]), density(WIDTHS[layer + 1])];
  return bottom + random.uniform() * (top - bottom) < density(x) ? x : random.normal();
}
