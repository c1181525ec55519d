import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** A work tree's files, for guessing from. What cannot be read counts as absent. */
export class Project {
  constructor(readonly root: string) {}

  names(folder = '.'): string[] {
    return this.orNothing(() => readdirSync(join(this.root, folder)).sort()) ?? [];
  }

  has(name: RegExp): boolean {
    return this.names().some((one) => name.test(one));
  }

  hasFolder(path: string): boolean {
    return this.orNothing(() => statSync(join(this.root, path)).isDirectory()) ?? false;
  }

  text(path: string): string {
    return this.orNothing(() => readFileSync(join(this.root, path), 'utf8').replace(/^\ufeff/, '')) ?? '';
  }

  parsed<T>(path: string, parse: (text: string) => unknown): Partial<T> {
    return this.orNothing(() => parse(this.text(path))) ?? {};
  }

  private orNothing<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch {
      return undefined;
    }
  }
}
