const COMMANDS =
  '::error::EVIL\n  ::add-mask::EVIL\nx ##[warning]EVIL\r::set-output name=a::EVIL\n::endgroup::';
const MARKUP = '```\n````\n</details><img src=EVIL> @EVIL [EVIL](x)\n# EVIL';
export const HOSTILE = `${COMMANDS}\n${MARKUP}\n\u001b[2J\u202e`;

/** What GitHub would read as Markdown: all that is outside fenced blocks. */
export function outsideFences(markdown) {
  let fence;
  const prose = markdown.split(/\r\n?|\n/).filter((line) => {
    const [, ticks, rest] = /^ {0,3}(`{3,})(.*)$/.exec(line) ?? [];
    if (!fence) return !(fence = ticks);
    if (ticks?.length >= fence.length && !rest.trim()) fence = undefined;
    return false;
  });
  expect(fence).toBeUndefined();
  return prose.join('\n');
}

export function expectInertMarkdown(markdown) {
  expect(outsideFences(markdown)).not.toContain('EVIL');
  expect(['\u001b', '\u202e', '\r'].filter((char) => markdown.includes(char))).toEqual([]);
}
