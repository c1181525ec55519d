// Loaded into the action's process. It notes that process's largest resident size, in KiB.
const { readFileSync, writeFileSync } = require('node:fs');

function peak() {
  // On Linux `maxRSS` starts from that of the benchmark, which forked this process.
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
}

process.on('exit', () => writeFileSync(process.env.PEAK_MEMORY_FILE, String(peak())));
