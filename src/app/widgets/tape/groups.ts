import { html, type TemplateResult } from 'lit';
import { GROUP_LENGTH } from '../../../morse/alphabets/telegraph/chinese.js';
import type { SymbolPosition } from '../../../morse/text/positions.js';
import type { Cell } from './tape-layout.js';

/** A character of the telegraph code, and the cells of its digits that lie in one row. */
export interface Group {
  readonly character: string;
  readonly cells: Cell[];
}

export function drawGroups(cells: readonly Cell[], positions: readonly SymbolPosition[]): TemplateResult[] {
  return groupsIn(cells, positions).map(({ character, cells: digits }) => {
    const [{ left, row }] = digits;
    const width = digits.reduce((sum, digit) => sum + digit.width, 0);
    return html`<div class="group" aria-hidden="true" .style=${`--left: ${left}; --width: ${width}; --top: ${row}`}>
      ${character}
    </div>`;
  });
}

export function groupsIn(cells: readonly Cell[], positions: readonly SymbolPosition[]): Group[] {
  const groups: Group[] = [];
  for (const cell of cells) {
    const [{ character }, last] = [positions[cell.index], groups.at(-1)];
    if (!character) continue;
    if (last?.character === character && last.cells.length < GROUP_LENGTH && last.cells[0].row === cell.row)
      last.cells.push(cell);
    else groups.push({ character, cells: [cell] });
  }
  return groups;
}
