let roots = { cosines: new Float64Array(0), sines: new Float64Array(0) };

/**
 * The roots for all stages of the transform, in one array. Those of a stage with `half` pairs start at the index
 * `half`.
 */
function rootsOfUnity(n: number): typeof roots {
  if (roots.cosines.length >= n) return roots;
  const angles = new Float64Array(n).map((_, i) => -Math.PI * (i / 2 ** (31 - Math.clz32(i)) - 1));
  return (roots = { cosines: angles.map(Math.cos), sines: angles.map(Math.sin) });
}

/** The discrete Fourier transform, in place, of a complex sequence whose length is a power of two. */
export function fourierTransform(real: Float64Array, imaginary: Float64Array): void {
  const n = real.length;
  for (let i = 1, reversed = 0; i < n; i++) {
    let bit = n >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed ^= bit;
    if (i >= reversed) continue;
    swap(real, i, reversed);
    swap(imaginary, i, reversed);
  }
  const { cosines, sines } = rootsOfUnity(n);
  for (let half = 1; half < n; half *= 2) {
    for (let start = 0; start < n; start += 2 * half) {
      for (let a = start, b = start + half, k = half; a < start + half; a++, b++, k++) {
        const re = real[b] * cosines[k] - imaginary[b] * sines[k];
        const im = real[b] * sines[k] + imaginary[b] * cosines[k];
        real[b] = real[a] - re;
        imaginary[b] = imaginary[a] - im;
        real[a] += re;
        imaginary[a] += im;
      }
    }
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
