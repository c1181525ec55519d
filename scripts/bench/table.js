const figure = (value, digits) => (Number.isNaN(value) ? '' : value.toFixed(digits));

export function printTable(title, columns, rows) {
  const lines = [columns, columns.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}

/** The first result is the baseline. */
export function printComparison(title, results) {
  const [baseline] = results;
  printTable(
    title,
    ['work', 'seconds', '× time', 'MiB', '× bytes', 'API requests', 'git requests', "Node's peak MiB"],
    results.map(({ name, seconds, mebibytes, apiRequests, gitRequests, memory }) => [
      name,
      figure(seconds, 2),
      figure(seconds / baseline.seconds, 2),
      figure(mebibytes, 2),
      figure(mebibytes / baseline.mebibytes, 3),
      apiRequests,
      gitRequests,
      figure(memory, 0),
    ]),
  );
}
