import fs from 'node:fs';
import { scenario } from '../support/index.js';
import { createSigningKey } from '../support/signing-keys.js';

const config = { steps: ['one', 'two'].map((name) => ({ name, write: { path: name, content: 'text\n' } })) };
// Git for Windows brings a gpg that takes no Windows paths from a test.
const kinds = process.platform === 'win32' ? ['ssh'] : ['ssh', 'openpgp'];

describe.each(kinds)('an %s key', (kind) => {
  test.each([
    ['without', ''],
    ['with', `it's a "$secret" \\n`],
  ])('%s a passphrase signs every commit, and leaves no trace', async (_, passphrase) => {
    const { fork, pull, run, job: newJob } = await scenario({ config });
    const { key, verifies } = await createSigningKey(newJob(), kind, passphrase);
    fork.requireSignatures = true;

    const { outputs, unmaskedLog, summary, job } = await run({
      steps: 'all',
      'signing-key': key.replaceAll('\n', '\r\n'),
      'signing-passphrase': passphrase,
    });

    expect(outputs.result).toBe('pushed');
    expect(await Promise.all(pull.newCommits().map(({ sha }) => verifies(fork, sha)))).toEqual([true, true]);
    expect(await verifies(fork, pull.originalSha)).toBe(false);
    expect(unmaskedLog + summary).not.toMatch(/PRIVATE KEY|\$secret/);
    expect([job.temp, job.home, job.systemTemp].flatMap((folder) => fs.readdirSync(folder))).toEqual([]);
  });

  test('with the wrong passphrase fails, and nothing is pushed unsigned', async () => {
    const { github, run, job } = await scenario({ config });
    const { key } = await createSigningKey(job(), kind, 'the right one');

    const { outputs } = await run({
      steps: 'all',
      'signing-key': key,
      'signing-passphrase': 'the wrong one',
    });

    expect(outputs).toMatchObject({ result: 'failed', reason: 'signing-failed' });
    expect(github.writes()).toEqual([]);
  });
});

test('commits that are replayed are signed again', async () => {
  const { github, fork, pull, run, job } = await scenario({ config });
  const { key, verifies } = await createSigningKey(job(), 'ssh');
  github.before('advertise-push', () => pull.push({ 'b.txt': 'more\n' }));

  const { outputs } = await run({ steps: 'one', 'signing-key': key });

  expect(outputs.reason).toBe('replayed');
  expect(await verifies(fork, pull.branchSha)).toBe(true);
});
