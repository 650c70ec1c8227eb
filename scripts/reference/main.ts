// Rewrites the reference in docs/api.md. A test fails while that page is out of date.
import { readFileSync } from 'node:fs';
import { writeAtomically } from '../../src/support/atomic';
import { publicFunctions } from './functions';
import { API_PAGE, withReference } from './page';

void withReference(readFileSync(API_PAGE, 'utf8'), publicFunctions()).then((page) =>
  writeAtomically(API_PAGE, page),
);
