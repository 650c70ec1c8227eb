// Times the logs and the scan on one thread, in a process of its own. Its arguments and output are baseline.c's.
const { readFileSync } = require('node:fs');
const { scanPrices } = require('../../dist/dcos/scan/scan');
const { Task } = require('../../dist/support/task');

const [file, ...deltas] = process.argv.slice(2);
const bytes = readFileSync(file);
const prices = new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8);

const start = performance.now();
scanPrices((consume) => consume([{ prices }]), deltas.map(Number), new Task(), { threads: 1 }).then(
  (scan) => {
    console.log((performance.now() - start) / 1000);
    for (const { nDc, nOs } of scan.thresholds) console.log(nDc, nOs);
  },
);
