export default {
  testEnvironment: 'node',
  testMatch: ['<rootDir>/__tests__/**/*.test.js'],
  // The tests mostly wait for their own processes.
  maxWorkers: '100%',
  testTimeout: 300_000,
  reporters: ['default', '<rootDir>/__tests__/support/totals-reporter.js'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['ts-jest', { useESM: true, diagnostics: false }] },
  // The source imports its own files as `.js`, the name that they have once compiled.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  modulePathIgnorePatterns: ['<rootDir>/dist', '<rootDir>/.cache'],
};
