import fs from 'node:fs';
import path from 'node:path';
import { stringify } from 'yaml';
import { authorizationHeader, events, executable, scenario } from '../support/index.js';
import { createSigningKey } from '../support/signing-keys.js';
import { call, dispatch, FORMAT, NOTE, outcomes } from './caller.js';

const FIXER = 'Fixer <fixer@example.com>';
const identity = { author: FIXER, committer: FIXER, signoff: true };
const pushers = (github) => github.requestsTo('receive-pack').map(({ login }) => login);

function contentsOf(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(file).isFile())
    .map((file) => fs.readFileSync(file, 'latin1'))
    .join('\n');
}

test("the job that runs a fork's code has no write permission, secret or stored credential, and only reads the cache", async () => {
  const setup = (word) =>
    stringify({
      runs: { using: 'composite', steps: [{ shell: 'bash', run: `echo "TOOL=${word}" >> "$GITHUB_ENV"` }] },
    });
  const { github, repo, pull, job } = await scenario({
    files: {
      'ci/fix.yml': stringify({
        steps: [{ name: 'format', run: 'env > "$HOME/env"; echo "$TOOL" > a.txt' }],
      }),
      'ci/setup/action.yml': setup('trusted'),
    },
    repo: { private: true },
    pull: { files: { 'ci/setup/action.yml': setup('forked') } },
  });
  const signer = await createSigningKey(job(), 'ssh', 'open sesame');
  const secrets = {
    token: github.createToken({ kind: 'pat' }),
    'app-private-key': 'the key of the App',
    'signing-key': signer.key,
    'signing-passphrase': 'open sesame',
  };
  const inputs = {
    config: 'ci/fix.yml',
    'setup-action': 'ci/setup',
    'app-client-id': 'Iv1',
    'runs-on': 'big',
  };

  const run = await call(dispatch(repo, 1), { inputs: { ...inputs, ...identity }, secrets });

  expect(outcomes(run)).toMatchObject({
    'commands (1)/prepare': 'prepared',
    'commands (1)/publish': 'pushed',
  });
  const [, prepare, publish] = run.jobs;
  expect(prepare.permissions).toEqual({ contents: 'read', 'pull-requests': 'read' });
  expect(prepare.cacheMode).toBe('read');
  expect(run.calls.at(-1)).toEqual({ uses: './.github/workflows/touchup-prepare.yml', secrets: {} });
  const reachable = JSON.stringify(prepare.steps) + contentsOf(prepare.machine.root);
  const header = authorizationHeader(prepare.token);
  for (const secret of [secrets.token, 'the key of the App', 'PRIVATE KEY', 'open sesame', header]) {
    expect(reachable).not.toContain(secret);
  }
  expect(contentsOf(prepare.machine.home)).not.toContain(prepare.token);
  expect(fs.readdirSync(publish.machine.workspace)).toEqual([]);
  expect(run.jobs.map(({ runsOn }) => runsOn)).toEqual(['big', 'big', 'big']);

  // The setup action is the default branch's, and the App goes before the token.
  expect(pull.read('a.txt')).toBe('trusted\n');
  expect(pushers(github)).toEqual(['fixer[bot]']);
  const [commit] = pull.newCommits();
  expect(commit).toMatchObject({ files: ['a.txt'], author: { name: 'Fixer' }, committer: { name: 'Fixer' } });
  expect(commit.message).toContain(`Signed-off-by: ${FIXER}`);
  expect(await signer.verifies(repo, commit.sha)).toBe(true);
});

test.each([false, true])(
  'under workflow_run it signs and signs off only if vouched for: %s',
  async (vouches) => {
    const { github, repo, pull, job, run } = await scenario({ config: { steps: [NOTE] } });
    const signer = await createSigningKey(job(), 'ssh');
    const { outputs } = await run({ mode: 'prepare', steps: 'all' }, { event: events.pullRequest(pull) });
    const event = events.workflowRun(pull);
    const artifacts = [{ id: '1', name: 'touchup', folder: outputs['patch-set'] }];

    await call(event, {
      earlier: { id: event.payload.workflow_run.id, artifacts },
      inputs: { ...identity, 'vouch-for-ci': vouches },
      secrets: { 'signing-key': signer.key, token: github.createToken({ kind: 'pat' }) },
    });

    const [commit] = pull.newCommits();
    expect(commit.message.includes('Signed-off-by')).toBe(vouches);
    expect(await signer.verifies(repo, commit.sha)).toBe(vouches);
    expect(pushers(github)).toEqual(['maintainer']);
  },
);

test('a dry run shows the diff, and writes nothing', async () => {
  const { github, pull } = await scenario({ config: { steps: [FORMAT] } });

  const run = await call(events.issueComment(pull, '/touchup'), { inputs: { 'dry-run': true } });

  expect(outcomes(run)).toMatchObject({ 'commands (1)/publish': 'previewed dry-run' });
  expect(run.jobs.at(-1).steps.at(-1).summary).toContain('+formatted');
  expect(github.writes()).toEqual([]);
});

test('expected-sha and fallback reach the action', async () => {
  const { repo, pull } = await scenario({ config: { steps: [NOTE] }, pull: { maintainerCanModify: false } });

  const moved = await call(dispatch(repo, 1), { inputs: { 'expected-sha': repo.sha() } });
  const blocked = await call(dispatch(repo, 1), {
    inputs: { 'expected-sha': pull.headSha, fallback: 'none' },
  });

  expect(outcomes(moved)).toEqual({ plan: 'superseded head-moved' });
  expect(outcomes(blocked)).toEqual({ plan: 'planned', 'built-in (1)': 'blocked edits-disabled' });
  expect(pull.comments).toEqual([]);
});

test("a setup action has the default branch's files around it, also while the commands run", async () => {
  const composite = (...steps) => stringify({ runs: { using: 'composite', steps } });
  const setup = composite(
    { shell: 'bash', run: 'echo "${{ github.action_path }}/../../../tools" >> "$GITHUB_PATH"' },
    { uses: './.github/actions/other' },
  );
  const { repo, pull } = await scenario({
    config: { steps: [{ name: 'format', run: 'echo "$(tidy) $OTHER" > a.txt' }] },
    files: {
      '.github/actions/setup/action.yml': setup,
      '.github/actions/other/action.yml': composite({
        shell: 'bash',
        run: 'echo OTHER=ran >> "$GITHUB_ENV"',
      }),
      'tools/tidy': executable('#!/bin/sh\necho trusted\n'),
    },
    pull: { files: { 'tools/tidy': executable('#!/bin/sh\necho forked\n') } },
  });

  await call(dispatch(repo, 1), { inputs: { 'setup-action': './.github/actions/setup/' } });

  expect(pull.read('a.txt')).toBe('trusted ran\n');
});
