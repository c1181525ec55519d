/** `unknown` is what cannot be seen from here. Only `broken` fails the command. */
export type Status = 'broken' | 'warning' | 'unknown' | 'ok';

export interface Finding {
  /** A name for scripts. */
  check: string;
  status: Status;
  message: string;
  remedy?: string;
}

const finding =
  (status: Status) =>
  (check: string, message: string, remedy?: string): Finding => ({ check, status, message, remedy });

export const broken = finding('broken');
export const warning = finding('warning');
export const unknown = finding('unknown');
export const fine = finding('ok');
