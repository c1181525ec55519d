import { Failure } from '../core/failure.js';

export interface Problem {
  line: number;
  column: number;
  /** Such as `steps[1].files`. Empty for a fault of the file as a whole. */
  key: string;
  message: string;
}

const mostShown = 50;

export class ConfigError extends Failure {
  constructor(
    readonly file: string,
    readonly problems: Problem[],
  ) {
    const lines = problems
      .slice(0, mostShown)
      .map(
        ({ line, column, key, message }) => `${file}:${line}:${column}: ${key ? `${key}: ` : ''}${message}`,
      );
    if (problems.length > mostShown) lines.push(`… and ${problems.length - mostShown} more.`);
    super('bad-config', lines.join('\n'));
  }
}
