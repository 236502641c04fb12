import { html, nothing, type TemplateResult } from 'lit';
import { DRILLS } from '../../../../practice/round.js';
import { warn } from '../../../state/notices.js';
import { LONGEST_OWN_TEXT, practiceSettings } from '../../../state/practice/practice-settings.js';
import { choice } from '../../../widgets/choice.js';
import { valueOf } from '../../../widgets/controls.js';
import { courseOptions, drillChoice, speedOptions } from '../course-options.js';
import { drillHint } from '../names.js';

const NOISES = [
  ['none', 'None'],
  ['light', 'Light'],
  ['heavy', 'Heavy'],
] as const;

export function receiveOptions(): TemplateResult {
  const { drill, noise, ownText } = practiceSettings.value;
  return html`${courseOptions()}${drillChoice(drill, DRILLS, drillHint(drill), (drill) => practiceSettings.change({ drill }))}
  ${drill === 'own' ? html`<textarea rows="3" dir="auto" aria-label="My own text" placeholder="Paste a text, or leave this empty to use the one in Translate" .value=${ownText} @input=${setOwnText}></textarea>` : nothing}
  ${speedOptions(drill === 'own')}${choice('Band noise', noise, NOISES, (noise) => practiceSettings.change({ noise }))}`;
}

function setOwnText(event: Event): void {
  const text = valueOf(event);
  if (text.length > LONGEST_OWN_TEXT)
    warn(`Only the first ${LONGEST_OWN_TEXT.toLocaleString('en')} characters are kept for practice.`);
  practiceSettings.change({ ownText: text.slice(0, LONGEST_OWN_TEXT), ownPhrase: 0 });
}
