import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { defaultConfigPath, spellingsOf } from '../../config/location.js';
import { messageOf } from '../../core/failure.js';
import { lstat } from '../../system/files.js';
import { OwnWorkTree } from '../clone/work-tree.js';
import { callerPath, callerText, ciJob, configText, findCi, home, readWorkflows } from '../init/files.js';
import { Project } from '../init/project.js';
import { findTools } from '../init/tools.js';
import { exit, type ExitStatus, Stop } from '../stop.js';
import { say } from '../terminal.js';

export async function init(): Promise<ExitStatus> {
  const project = new Project((await OwnWorkTree.here()).git.dir);
  const findings = findTools(project);
  const workflows = readWorkflows(project);
  const ci = findCi(workflows);
  const existing = (path: string): string | undefined =>
    spellingsOf(path).find((one) => lstat(join(project.root, one)));
  const config = existing(defaultConfigPath);
  const caller = existing(callerPath) ?? workflows.find(({ callsTouchup }) => callsTouchup)?.path;
  // A schedule with no sweep to run would fail every week.
  const hasSweep = !config || /^sweep:/m.test(project.text(config));

  const { tools } = findings;
  if (!config)
    say(
      tools.length > 0
        ? `Found ${tools.join(', ')}.`
        : 'Found no fixer that Touchup knows. Add yours as a step.',
    );
  writeUnless(config, project, defaultConfigPath, configText(findings));
  writeUnless(caller, project, callerPath, callerText(ci?.name ?? 'CI', { hasSweep }));
  if (config && caller) return exit.done;

  const where = ci ? `under "jobs:" in ${ci.path}` : 'to a workflow named "CI" that runs on pull_request';
  const steps = [
    `To fix every pull request in CI, forks too, add this ${where}:\n\n${ciJob}\n`,
    `Replace OWNER in "${home}" with the account that you take Touchup from.`,
    hasSweep &&
      !caller &&
      `Each Monday the base will be merged into stale pull requests. To turn that off,\n   delete "schedule" from ${callerPath}.`,
    'Merge the files into the default branch. Then comment "/touchup" on a pull request,\n   or try "touchup run PR --dry-run".',
  ];
  say('\nNext:', 'bold');
  steps.filter(Boolean).forEach((step, index) => say(`${index + 1}. ${step}`));
  return exit.done;
}

function writeUnless(existing: string | undefined, { root }: Project, path: string, text: string): void {
  if (existing) return say(`Kept ${existing}, which is there already.`);
  try {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text, { flag: 'wx' });
  } catch (error) {
    throw new Stop(`Cannot write ${path}: ${messageOf(error)}`);
  }
  say(`Wrote ${path}.`, 'green');
}
