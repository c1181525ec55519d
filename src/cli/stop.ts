export const exit = { done: 0, notDone: 1, wrongUsage: 2 } as const;

export type ExitStatus = (typeof exit)[keyof typeof exit];

/** Ends a command for a cause that only the CLI knows: one line, and what to do about it. */
export class Stop extends Error {
  readonly status: ExitStatus = exit.notDone;

  constructor(
    message: string,
    readonly remedy?: string,
  ) {
    super(message);
  }
}

export class WrongUsage extends Stop {
  override readonly status = exit.wrongUsage;
}
