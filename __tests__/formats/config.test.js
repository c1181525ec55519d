import fs from 'node:fs';
import { cloned } from '../cli/maintainer.js';
import { pathOf } from './v1.js';

test('the config that init of 1.0.0 wrote means what it meant, and its steps run', async () => {
  const [config, checked] = ['touchup.yml', 'checked.json'].map((name) =>
    fs.readFileSync(pathOf(`config/${name}`), 'utf8'),
  );
  const { me, pull, run } = await cloned({ config });

  expect(JSON.parse((await me.succeed('check', '--json')).stdout)).toMatchObject(JSON.parse(checked));
  await run({ steps: 'changelog' });
  expect(pull.read('news/1.misc.rst')).toBe(`${pull.title}\n`);
});
