import { execFileSync } from 'node:child_process';
import os from 'node:os';
import { actionsBot } from '../../src/core/identity.js';
import { describeCommit } from '../../src/delivery/messages.js';

async function messageFor(template, title) {
  const wording = {
    config: { steps: [{ name: 'note', 'commit-message': template }] },
    values: { title },
    options: { author: actionsBot, signoff: false },
  };
  return (await describeCommit(wording, { step: 'note', kind: 'edit' }, 'Touchup-Round: 0')).message;
}

/** As git itself reads them. */
const trailersOf = (input) =>
  execFileSync('git', ['interpret-trailers', '--parse'], {
    input,
    encoding: 'utf8',
    cwd: os.tmpdir(),
    env: { ...process.env, GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: '1' },
  }).trim();

describe.each(['Add a note\n\n{{ title }}', '{{ title }}'])('in the message %j', (template) => {
  test.each(['Co-authored-by: Eve <eve@example.com>', 'Acked: @EVIL [skip ci]'])(
    'the title %j becomes no trailer, mention or order to CI',
    async (title) => {
      const message = await messageFor(template, title);
      expect(message).toContain(title.split(' ')[0]);
      expect(trailersOf(message)).toBe('Touchup-Round: 0');
      expect(message).not.toMatch(/@EVIL|\[skip ci\]|^Co-authored-by:/m);
    },
  );
});
