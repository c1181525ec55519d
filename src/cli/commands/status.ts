import { subjectOf } from '../../git/objects.js';
import { obstacleTo, statusOf } from '../clone/overview.js';
import { type Standing, withStanding } from '../clone/standing.js';
import type { Format } from '../show.js';
import { exit, type ExitStatus } from '../stop.js';
import { sayJson } from '../terminal.js';

export function status({ json }: Format, [named]: string[]): Promise<ExitStatus> {
  return withStanding(named, async (standing) => {
    if (json) sayJson(await toJson(standing));
    else process.stdout.write(await statusOf(standing));
    return exit.done;
  });
}

async function toJson(standing: Standing): Promise<Record<string, unknown>> {
  const { pull, target, start, commits, move } = standing;
  const obstacle = await obstacleTo(standing);
  return {
    'pull-request': pull.number,
    title: pull.title,
    author: pull.author.login,
    url: pull.url,
    'head-sha': target.head,
    'start-sha': start,
    move,
    editable: !obstacle,
    reason: obstacle ?? null,
    commits: commits.map(({ sha, message }) => ({ sha, subject: subjectOf(message) })),
  };
}
