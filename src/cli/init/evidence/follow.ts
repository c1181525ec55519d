import { posix } from 'node:path';
import { entriesOf, type Project, textsIn } from '../../project.js';
import { makefileName, targetsIn } from './make.js';
import { scriptsOf, startsOf } from './packages.js';
import { asShell, type Command, commandsIn, enter, unknown, type Variables } from './shell.js';

/** How much a place tells, the strongest first. */
export const ranks = ['ci', 'hook', 'script', 'settings', 'listed'] as const;
export type Rank = (typeof ranks)[number];

/** Where a trail of scripts begins. */
export interface Origin {
  rank: Rank;
  /** The file that it begins in. */
  source: string;
  /** It runs under pre-commit. */
  isPreCommitHook?: boolean;
  /** The inputs of the actions in its CI job, by the action's name. */
  actions?: ReadonlyMap<string, Variables>;
}

/** A program that the project starts. */
export interface Call extends Origin {
  program: string;
  args: string[];
  dir: string;
  /** Of an action. */
  inputs?: Variables;
  /** If the command names one, as in `prettier@3` or `clang-format-18`. */
  version?: string;
  /** The file that names the version, if the command does not. */
  versionFrom?: string;
  /** The file that the command stands in. */
  place: string;
}

/** What these scripts run is for generated files, not for the project's own. */
const makesFiles =
  /^(?!.*(lint|check|format|fmt))(pre|post)?(build|bundle|compile|gen|codegen|release|publish|version|pack|update|bump|deploy)/;

/** Programs that only start another one, and those of their flags that take a value. */
const runners =
  /^(npx|pnpx|bunx|uvx|uv (tool )?run|(poetry|pipx|pdm|hatch|pipenv|pixi|go|rye) run|go tool|bundle exec|mise (exec|x)|python[\d.]* -m|corepack|(ba|z)?sh|source|\.) /;
const runnerValueFlag =
  /^(-p|--(package|spec|from|with|group|only-group|no-group|extra|python|project|directory))$/;

const deepest = 12;

/** Follows scripts into the scripts that they start, and notes every program on the way. */
export class Trail {
  readonly calls: Call[] = [];
  private readonly visited = new Set<string>();
  private depth = 0;

  constructor(
    private readonly project: Project,
    private readonly origin: Origin,
  ) {}

  script(text: string, dir: string, place = this.origin.source, variables?: Variables): this {
    const key = JSON.stringify([text, dir]);
    if (this.visited.has(key) || this.depth === deepest) return this;
    this.visited.add(key);
    this.depth++;
    for (const command of commandsIn(text, dir, variables)) this.command(command, place);
    this.depth--;
    return this;
  }

  /** A table of globs and the commands for the staged files that match, as lint-staged has it. */
  staged(table: unknown, dir: string, place: string): this {
    for (const [glob, commands] of entriesOf(table)) {
      const files = asShell([glob.includes('/') ? glob : `**/${glob}`]);
      for (const command of textsIn(commands)) this.script(`${command} ${files}`, dir, place);
    }
    return this;
  }

  private command({ words, dir }: Command, place: string, given?: string): void {
    if (dir === unknown) return;
    const [first = '', ...args] = words;
    const [, program = '', version = given] =
      /^(.*?)(?:(?:@|==|(?<=^(?:git-)?clang-format)-)v?([\^~]?\d[\w.]*)|@\w+)?$/.exec(nameOf(first)) ?? [];
    const file = enter(dir, first.replace(/^\ue000\//, ''));
    const started = startsOf(this.project, { words: [program, ...args], dir });
    const runner = runners.exec(`${[program, ...args].join(' ')} `)?.[1];

    if (this.isShellScript(file))
      this.script(this.project.text(file), dir, file, new Map([['@', asShell(args)]]));
    else if (runner) this.unwrap(args.slice(runner.split(' ').length - 1), dir, place);
    else if (started) for (const { name, args, dir } of started) this.start(name, args, dir, place);
    else if (program === 'make' || program === 'just') this.make(args, dir);
    else this.calls.push({ ...this.origin, program, args, dir, version, place });
  }

  private unwrap(words: string[], dir: string, place: string): void {
    const at = words.findIndex(
      (word, index) => !word.startsWith('-') && !runnerValueFlag.test(words[index - 1] ?? ''),
    );
    if (words[at - 1] === '-c') return void this.script(words[at] ?? '', dir, place);
    const flags = words.slice(0, at).join(' ');
    const version = /(?:-p|--package|--spec|--from)[ =]\S+?(?:@|==)([\^~]?\d[\w.]*)/.exec(flags)?.[1];
    const folder = /--directory[ =](\S+)/.exec(flags)?.[1];
    if (at >= 0) this.command({ words: words.slice(at), dir: enter(dir, folder) }, place, version);
  }

  private start(name: string, args: string[], dir: string, place: string): void {
    const scripts = scriptsOf(this.project, dir);
    if (!scripts.has(name)) return this.command({ words: [name, ...args], dir }, place);
    if (makesFiles.test(name)) return;
    const manifest = posix.join(dir, 'package.json');
    this.script(scripts.get(`pre${name}`) ?? '', dir, manifest);
    this.script(`${scripts.get(name)} ${asShell(args)}`, dir, manifest);
    this.script(scripts.get(`post${name}`) ?? '', dir, manifest);
  }

  private make(args: readonly string[], from: string): void {
    const dir = args.includes('-C') ? enter(from, args[args.indexOf('-C') + 1]) : from;
    const file = this.project.find(dir, makefileName);
    if (!file) return;
    const targets = targetsIn(this.project, file);
    // A set is walked to its end, also while it grows.
    const named = args.filter((arg) => targets.has(arg));
    const wanted = new Set(
      args.length > 0 ? named : [...targets.keys()].filter((name) => /^\w/.test(name)).slice(0, 1),
    );
    for (const name of wanted) {
      const target = makesFiles.test(name) ? undefined : targets.get(name);
      for (const need of target?.needs ?? []) wanted.add(need);
      for (const line of target?.lines ?? []) this.script(line, dir, file);
    }
  }

  private isShellScript(path: string): boolean {
    const { project } = this;
    return project.has(path) && (/\.(ba)?sh$/.test(path) || /^#!.*\b(ba|z|da)?sh\b/.test(project.text(path)));
  }
}

/** Of `${PREFIX}ruff`, `node_modules/.bin/eslint` or `@biomejs/biome@2`. */
function nameOf(word: string): string {
  return word.split(/[/\ue000]/).at(-1) ?? '';
}
