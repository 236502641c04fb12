import type { EncodedMessage } from '../../../morse/model.js';
import type { SymbolPosition } from '../../../morse/text/positions.js';
import { groupsIn } from '../../widgets/tape/groups.js';
import { UNITS } from '../../../morse/transmission.js';
import { standalone } from '../../wording/phrases.js';
import { barsOf, TapeRuler } from '../../widgets/tape/tape-layout.js';

const MOST_PICTURED = 2000;

// In dots.
const ROW_WIDTH = 120;
const MARGIN = 3;
const ROW_HEIGHT = { withLetters: 10, marksOnly: 5 };
const HEADING_HEIGHT = 6;
const PIXELS_PER_DOT = 16;
// iOS refuses a larger canvas.
const MOST_PIXELS = 16_000_000;
const LONGEST_SIDE = 16_000;

export interface Picture {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

/** The tape exactly to scale, black on white. Without `letters` it holds no trace of the text. */
export function drawTape(message: EncodedMessage, letters?: readonly SymbolPosition[]): Picture {
  const layout = new TapeRuler(ROW_WIDTH).layOut(message);
  if (layout.symbolCount > MOST_PICTURED) {
    throw new RangeError(
      `A picture holds up to ${MOST_PICTURED.toLocaleString('en')} letters, and this message has more.`,
    );
  }
  const heading = letters?.some(({ character }) => character) ? HEADING_HEIGHT : 0;
  const rowHeight = heading + (letters ? ROW_HEIGHT.withLetters : ROW_HEIGHT.marksOnly);
  let width = 0;
  const cells = Array.from({ length: layout.rowCount }, (_, row) => layout.cellsOf(row)).flat();
  const shapes = cells.flatMap(({ symbol, index, row, left: cellLeft }) => {
    const { bars, width: symbolWidth } = barsOf(symbol);
    const left = MARGIN + cellLeft;
    const top = MARGIN + heading + row * rowHeight;
    width = Math.max(width, left + symbolWidth + MARGIN);
    const marks = bars.map(
      (bar) => `<rect x="${left + bar.left}" y="${top}" width="${bar.width}" height="1" rx="0.5"/>`,
    );
    const letter =
      letters &&
      `<text x="${left + symbolWidth / 2}" y="${top + 5}">${escapeXml(standalone(letters[index].letter))}</text>`;
    return letter ? [...marks, letter] : marks;
  });
  const characters = (letters ? groupsIn(cells, letters) : []).map(({ character, cells: digits }) => {
    const middle =
      MARGIN + digits[0].left + (digits.reduce((sum, digit) => sum + digit.width, 0) - UNITS.symbolSeparator) / 2;
    return `<text x="${middle}" y="${MARGIN + digits[0].row * rowHeight + 3.5}" font-size="4">${character}</text>`;
  });
  const height = 2 * MARGIN + heading + (layout.rowCount - 1) * rowHeight + (letters ? 5 : 1);
  const scale = Math.min(PIXELS_PER_DOT, Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / height);
  const size = { width: Math.floor(width * scale), height: Math.floor(height * scale) };
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size.width}" height="${size.height}" viewBox="0 0 ${width} ${height}">`,
    `<path d="M0 0H${width}V${height}H0Z" fill="white"/>`,
    '<g font-family="system-ui, sans-serif" font-size="3" font-weight="600" text-anchor="middle">',
    ...shapes,
    ...characters,
    '</g></svg>\n',
  ].join('\n');
  return { svg, ...size };
}

export async function toPng({ svg, width, height }: Picture): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' })) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('The browser could not make a picture this large. Try SVG.');
  return png;
}

function escapeXml(text: string): string {
  return text.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
