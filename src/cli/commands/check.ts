import { parseConfig } from '../../config/parse.js';
import { ConfigError } from '../../config/problems.js';
import { plural } from '../../core/text.js';
import { findClash } from '../../steps/machines.js';
import { findConfig, readConfig } from '../config-on-disk.js';
import type { Format } from '../show.js';
import { exit, type ExitStatus } from '../stop.js';
import { consoleLog, say, sayJson, tell } from '../terminal.js';

export async function check({ json }: Format, [named]: string[]): Promise<ExitStatus> {
  const file = named ?? (await findConfig('touchup check FILE'));
  try {
    const config = parseConfig(file, readConfig(file));
    const names = config.steps.map(({ name }) => name);
    if (json) sayJson(config);
    else
      say(
        `${file} is valid. It has ${plural(names.length, 'step')}${names.length > 0 ? `: ${names.join(', ')}` : ''}.`,
        'green',
      );
    const clashes = config.steps.flatMap((step, index) =>
      config.steps.slice(0, index).flatMap((earlier) => findClash([earlier, step]) ?? []),
    );
    for (const clash of clashes.slice(0, 20)) consoleLog.warn(`${clash} A request for both is refused.`);
    return exit.done;
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const { problems } = error;
    if (json) sayJson({ result: 'failed', reason: error.reason, problems });
    // Bare lines, which an editor can jump from, and all of them.
    for (const problem of problems) tell(new ConfigError(file, [problem]).message);
    tell(`${plural(problems.length, 'mistake')} in ${file}.`, 'red');
    return exit.notDone;
  }
}
