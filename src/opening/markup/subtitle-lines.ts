import { linesOf } from '../../morse/text/lines.js';

/** A line of a subtitle or lyrics file that is not blank. */
export interface SubtitleLine {
  /** A `cue` is a line with a time. `other` is whatever the format does not explain. */
  readonly role: 'cue' | 'words' | 'structure' | 'other';
  /** What the line shows, still with its styles. */
  readonly text: string;
}

export type SubtitleReader = (content: string) => Iterable<SubtitleLine>;

const TIME = '(?:\\d+:)?\\d\\d?:\\d\\d?(?:[.,:]\\d{1,3})?';
const CUE_TIMES = new RegExp(`^${TIME}\\s*-{1,2}>\\s*${TIME}|^\\d+:\\d\\d:\\d\\d\\.\\d+,\\d+:\\d\\d:\\d\\d\\.\\d+$`);
const VTT_BLOCK = /^(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)/;
const SUBVIEWER_HEADER = /^\[[A-Z ]+\]/;
const SUBSTATION_CUE = /^Dialogue:[^,]*(?:,\s*\d+:\d\d:\d\d[.:]\d+){2},(?:[^,]*,){6}(.*)$/;
const SUBSTATION_SECTION = /^\[(?:Script Info|V4\+? Styles\+?|Events|Fonts|Graphics|Aegisub [\w ]+)\]$/i;
const LYRIC = /^(?:\[\d{1,3}:\d\d[.:]\d{1,3}\]\s*){1,99}(.*)$/;
const LYRICS_TAG = /^\[[a-z#]+:.*\]$/i;

// A screen has room for few lines, so what runs on after a time is prose.
const MOST_LINES_IN_A_CUE = 4;
// A title or a credit may come with subtitles, but not much more.
const MOST_UNEXPLAINED = 0.25;

const STRUCTURE: SubtitleLine = { role: 'structure', text: '' };

/** The reader of the format that explains nearly every line of a file, if there is one. */
export function findSubtitleReader(content: string): SubtitleReader | undefined {
  if (!/\d:\d/.test(content)) return undefined;
  return [readCueBlocks, readSubStation, readLyrics].find((read) => {
    const counts = { cue: 0, words: 0, structure: 0, other: 0 };
    for (const { role } of read(content)) counts[role]++;
    return (
      counts.cue > 0 && counts.other <= MOST_UNEXPLAINED * (counts.cue + counts.words + counts.structure + counts.other)
    );
  });
}

/** SubRip, WebVTT and SubViewer, in which the words follow a line of times. */
function* readCueBlocks(content: string): Iterable<SubtitleLine> {
  const isWebVtt = /^\s*WEBVTT/.test(content);
  let [hasCue, isInMetadata, linesLeft] = [false, false, 0];
  for (const { line, next, isAfterBlank } of filledLines(content)) {
    if (isAfterBlank) isInMetadata = isWebVtt && VTT_BLOCK.test(line);
    const isCueName = (/^\d+$/.test(line) || (isWebVtt && isAfterBlank)) && CUE_TIMES.test(next);
    if (CUE_TIMES.test(line)) {
      [hasCue, isInMetadata, linesLeft] = [true, false, MOST_LINES_IN_A_CUE];
      yield { role: 'cue', text: '' };
    } else if (isInMetadata || isCueName || (!hasCue && SUBVIEWER_HEADER.test(line))) yield STRUCTURE;
    else yield { role: linesLeft-- > 0 ? 'words' : 'other', text: line.replaceAll('[br]', ' ') };
  }
}

function* readSubStation(content: string): Iterable<SubtitleLine> {
  let section: string | undefined;
  for (const { line } of filledLines(content)) {
    const words = SUBSTATION_CUE.exec(line)?.[1];
    const isHeading = SUBSTATION_SECTION.test(line);
    if (isHeading) section = line;
    const isSetting = section !== undefined && (/^;|^[\w ]+:/.test(line) || /Fonts|Graphics/i.test(section));
    if (words !== undefined) yield { role: 'cue', text: words.replace(/\\[Nnh]/g, ' ') };
    else yield isHeading || (isSetting && !line.startsWith('Dialogue:')) ? STRUCTURE : { role: 'other', text: line };
  }
}

/** LRC. */
function* readLyrics(content: string): Iterable<SubtitleLine> {
  for (const { line } of filledLines(content)) {
    const words = LYRIC.exec(line)?.[1];
    if (words !== undefined) yield { role: 'cue', text: words };
    else yield LYRICS_TAG.test(line) ? STRUCTURE : { role: 'other', text: line };
  }
}

/** The lines that are not blank, trimmed, each with the next such line. */
function* filledLines(content: string): Iterable<{ line: string; next: string; isAfterBlank: boolean }> {
  let held: { line: string; isAfterBlank: boolean } | undefined;
  let isAfterBlank = true;
  for (const untrimmed of linesOf(content)) {
    // Files that were joined have a byte-order mark in the middle, which `trim` removes too.
    const line = untrimmed.trim();
    if (line !== '') {
      if (held) yield { line: held.line, next: line, isAfterBlank: held.isAfterBlank };
      held = { line, isAfterBlank };
    }
    isAfterBlank = line === '';
  }
  if (held) yield { ...held, next: '' };
}
