import { textOfHtml } from './html.js';

const TIMES = /^(?:\d+:)?\d\d:\d\d[.,]\d{1,3}(?: *--> *|,\d+:)\d/;
const SUBSTATION_CUE = /^Dialogue:(?:[^,\n]*,){9}(.*)$/gm;
const LYRIC = /^(?:\[\d\d:\d\d\.\d+\])+(.*)$/gm;
const STYLES = /\{\\[^{}]*\}|<(?:\d+:)?\d\d:\d\d\.\d+>/g;

/** The words of SubRip, WebVTT, SubViewer, SubStation Alpha and LRC files. */
export function textOfSubtitles(content: string): string {
  const oneLine = [...content.matchAll(SUBSTATION_CUE), ...content.matchAll(LYRIC)];
  const lines = oneLine.length > 0 ? oneLine.map(([, cue]) => cue.replace(/\\[Nnh]/g, ' ')) : cueLines(content);
  const texts = lines.map((line) => textOfHtml(line.replace(STYLES, ''))).filter(Boolean);
  // Automatic captions roll: each line comes again above the next.
  const isRolling = /<\d\d:\d\d:\d\d\.\d+><c>/.test(content);
  return texts.filter((text, index) => !isRolling || text !== texts[index - 1]).join('\n');
}

/** Those from a line of times to the next empty line. */
function cueLines(content: string): string[] {
  const lines = content.split('\n');
  let isInCue = false;
  return lines.filter((line, index) => {
    const isTimes = TIMES.test(line.trim());
    const isNumber = /^\s*\d+\s*$/.test(line) && TIMES.test(lines[index + 1] ?? '');
    if (isTimes || line === '') isInCue = isTimes;
    return isInCue && !isTimes && !isNumber;
  });
}
