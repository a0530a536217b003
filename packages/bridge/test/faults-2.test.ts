import { test } from 'vitest';
import { runTrials } from './trials.js';

// The long run's 1,000 trials are in two files, so that two cores share them.
test('the glass ends right after flipped, lost and repeated bytes, a reset and a pulled cable', () =>
  runTrials(501, process.env.DOTGLASS_LONG ? 500 : 5));
