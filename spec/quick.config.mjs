// The behaviour specs with no build, and a twentieth of the random cases. A test whose name has [slow] is left out.
import { availableParallelism } from 'node:os';
import config from './jest.config.mjs';

process.env.RUNS ??= '0.05';

const [behaviour] = config.projects;

export default {
  ...behaviour,
  testTimeout: config.testTimeout,
  maxWorkers: availableParallelism(),
  testPathIgnorePatterns: [...behaviour.testPathIgnorePatterns, '<rootDir>/spec/docs/', '<rootDir>/spec/examples/'],
  testNamePattern: '^(?!.*\\[slow\\])',
  // Istanbul would rewrite the functions whose source text the loops are cached by.
  coverageProvider: 'v8',
  collectCoverageFrom: ['lib/**/*.ts', '!lib/tools/**'],
};
