import { html, type TemplateResult } from 'lit';
import { WPM } from '../../../../morse/timing/ranges.js';
import { practiceSettings } from '../../../state/practice/practice-settings.js';
import { choice } from '../../../widgets/choice.js';
import { slider, toggle } from '../../../widgets/fields.js';
import './key-choice.js';

const KEYS = [
  ['straight', 'Straight key'],
  ['A', 'Paddles, mode A'],
  ['B', 'Paddles, mode B'],
] as const;

export function sendOptions(): TemplateResult {
  const { key, paddleWpm, swapPaddles, controlKeys } = practiceSettings.value;
  const straight = html`<small>The straight key follows your own speed.</small>
    <key-choice lever="straightKey" label="Keyboard key"></key-choice>`;
  const paddles = html`${slider('Paddle speed', paddleWpm, WPM, (paddleWpm) => practiceSettings.change({ paddleWpm }))}
    ${toggle('Swap paddles', swapPaddles, (swapPaddles) => practiceSettings.change({ swapPaddles }), 'Dashes on the left')}
    <small
      >Holding both paddles alternates dots and dashes. When you let go, mode B adds one more mark and mode A does
      not.</small
    >
    <key-choice lever="leftKey" label="Left paddle’s key"></key-choice>
    <key-choice lever="rightKey" label="Right paddle’s key"></key-choice>`;
  return html`${choice('Kind of key', key, KEYS, (key) => practiceSettings.change({ key }))}
  ${key === 'straight' ? straight : paddles}
  ${toggle('Ctrl works the key', controlKeys, (controlKeys) => practiceSettings.change({ controlKeys }), 'For USB key adapters. Turn it off if Ctrl silences your screen reader')}`;
}
