/** A seeded generator: Doty-Humphrey's sfc32. The same seed gives the same numbers everywhere. */
export class Random {
  // The state is a typed array, so that V8 never has to allocate an object for a large word.
  private readonly state = new Int32Array(4);
  private spareNormal = NaN;

  /** Generators with the same seed and different `stream` give different numbers. */
  constructor(seed: number, stream = 0) {
    this.state.set([stream, seed, Math.floor(seed / 2 ** 32), 1]);
    for (let i = 0; i < 20; i++) this.bits();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result;
  }

  /** Fills `words` as repeated calls of `bits` would, but faster, because the state stays in registers. */
  fill(words: Int32Array): void {
    const state = this.state;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let counter = state[3];
    for (let i = 0; i < words.length; i++) {
      const result = (words[i] = (((a + b) | 0) + counter) | 0);
      counter = (counter + 1) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + result) | 0;
    }
    state.set([a, b, c, counter]);
  }

  /** A generator that will give the same bits as this one. */
  copy(): Random {
    const twin = new Random(0);
    twin.state.set(this.state);
    return twin;
  }

  /** Uniform on the open interval (0, 1), with 32 bits of resolution. */
  uniform(): number {
    return (this.bits() + 2147483648.5) / 4294967296;
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): number {
    const spare = this.spareNormal;
    if (!Number.isNaN(spare)) {
      this.spareNormal = NaN;
      return spare;
    }
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const radius = u * u + v * v;
      if (radius >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(radius)) / radius);
      this.spareNormal = v * scale;
      return u * scale;
    }
  }

  /** Exponential with rate 1. */
  exponential(): number {
    return -Math.log(this.uniform());
  }
}
