import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { farnsworthRange, WPM } from '../../../morse/timing/ranges.js';
import { LAST_LESSON, lettersOf, newLettersOf } from '../../../practice/koch.js';
import { wordsFrom } from '../../../practice/prompts.js';
import { DRILLS, type Drill } from '../../../practice/round.js';
import { AppElement } from '../../widgets/app-element.js';
import { choice } from '../../widgets/choice.js';
import { valueOf } from '../../widgets/controls.js';
import { slider, toggle, wordSpacingSlider } from '../../widgets/fields.js';
import { openSheet } from '../../widgets/sheet.js';
import { warn } from '../../state/notices.js';
import { view } from '../../state/navigation/view.js';
import { LONGEST_OWN_TEXT, practiceSettings } from '../../state/practice/practice-settings.js';

export const DRILL_NAMES: Record<Drill, string> = {
  letters: 'Letters',
  groups: 'Groups',
  words: 'Words',
  callsigns: 'Callsigns',
  own: 'My own text',
};

const LESSONS = Array.from(
  { length: LAST_LESSON },
  (_, index) => [`${index + 1}`, `${index + 1}: ${newLettersOf(index + 1).join(' ')}`] as const,
);
const NOISES = [
  ['none', 'None'],
  ['light', 'Light'],
  ['heavy', 'Heavy'],
] as const;
const KEYS = [
  ['straight', 'Straight key'],
  ['A', 'Paddles, mode A'],
  ['B', 'Paddles, mode B'],
] as const;

export function openOptions(): void {
  void openSheet('Options', html`<practice-options></practice-options>`);
}

@customElement('practice-options')
export class PracticeOptions extends AppElement {
  constructor() {
    super();
    this.watch(practiceSettings);
  }

  override render(): TemplateResult {
    return view.value === 'key' ? renderSending() : renderReceiving();
  }
}

function renderReceiving(): TemplateResult {
  const { lesson, drill, wpm, farnsworth, noise, ownText } = practiceSettings.value;
  const hints: Partial<Record<Drill, string>> = {
    callsigns: 'Callsigns use all letters and digits, so they do not pass a lesson.',
    words:
      wordsFrom(lettersOf(lesson)).length === 0
        ? 'These letters spell too few words yet, so you get groups.'
        : undefined,
  };
  return html`${choice('Lesson', `${lesson}`, LESSONS, (chosen) => practiceSettings.change({ lesson: Number(chosen) }))}
    ${choice(
      'Drill',
      drill,
      DRILLS.map((each) => [each, DRILL_NAMES[each]] as const),
      (drill) => practiceSettings.change({ drill }),
    )}
    ${hints[drill] ? html`<small>${hints[drill]}</small>` : nothing}
    ${drill === 'own' ? html`<textarea rows="3" dir="auto" aria-label="My own text" placeholder="Paste a text, or leave this empty to use the one in Translate" .value=${ownText} @input=${setOwnText}></textarea>` : nothing}
    ${slider('Letter speed', wpm, WPM, (wpm) => practiceSettings.change({ wpm }))}
    ${slider('Overall speed', Math.min(farnsworth, wpm), farnsworthRange(wpm), (farnsworth) => practiceSettings.change({ farnsworth }))}
    <small>Keep the letters fast, so that you learn their sound rather than count. Widen the gaps instead.</small>
    ${wordSpacingSlider(practiceSettings.value.wordSpacing, (wordSpacing) => practiceSettings.change({ wordSpacing }))}
    ${choice('Band noise', noise, NOISES, (noise) => practiceSettings.change({ noise }))}`;
}

function setOwnText(event: Event): void {
  const text = valueOf(event);
  if (text.length > LONGEST_OWN_TEXT)
    warn(`Only the first ${LONGEST_OWN_TEXT.toLocaleString('en')} characters are kept for practice.`);
  practiceSettings.change({ ownText: text.slice(0, LONGEST_OWN_TEXT), ownPhrase: 0 });
}

function renderSending(): TemplateResult {
  const { key, paddleWpm, swapPaddles, controlKeys } = practiceSettings.value;
  const paddles = html`${slider('Paddle speed', paddleWpm, WPM, (paddleWpm) => practiceSettings.change({ paddleWpm }))}
    ${toggle('Swap paddles', swapPaddles, (swapPaddles) => practiceSettings.change({ swapPaddles }), 'Dashes on the left')}
    <small
      >Holding both paddles alternates dots and dashes. When you let go, mode B adds one more mark and mode A does
      not.</small
    >`;
  return html`${choice('Kind of key', key, KEYS, (key) => practiceSettings.change({ key }))}
  ${key === 'straight' ? html`<small>The straight key follows your own speed.</small>` : paddles}
  ${toggle('Ctrl works the key', controlKeys, (controlKeys) => practiceSettings.change({ controlKeys }), 'For USB key adapters. Turn it off if Ctrl silences your screen reader')}`;
}
