import { fileURLToPath } from 'node:url';

const rootDir = fileURLToPath(new URL('..', import.meta.url));

const modulePathIgnorePatterns = ['<rootDir>/spec/ecosystem/', '<rootDir>/docs/site/'];

export default {
  rootDir,
  testTimeout: 60_000,
  projects: [
    {
      displayName: 'behaviour',
      rootDir,
      modulePathIgnorePatterns,
      testMatch: ['<rootDir>/spec/**/*.spec.ts'],
      setupFilesAfterEnv: ['<rootDir>/spec/support/no-warm-up.ts', '<rootDir>/spec/support/audited-loops.ts'],
      testPathIgnorePatterns: ['<rootDir>/spec/types/', '<rootDir>/spec/releases/'],
      transform: { '\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/spec/tsconfig.json' }] },
    },
    {
      // Only these specs are type-checked: a wrong type fails them.
      displayName: 'types',
      rootDir,
      modulePathIgnorePatterns,
      testMatch: ['<rootDir>/spec/types/*.spec.ts', '<rootDir>/spec/releases/*.spec.ts'],
      transform: { '\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/spec/types/tsconfig.json' }] },
    },
  ],
};
