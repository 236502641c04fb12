import { html, type TemplateResult } from 'lit';
import { SPOKEN_DRILLS } from '../../../../practice/round.js';
import { MINUTES, practiceSettings, THINK_TIME } from '../../../state/practice/practice-settings.js';
import { slider, toggle } from '../../../widgets/fields.js';
import { courseOptions, drillChoice, speedOptions } from '../course-options.js';
import { spokenDrillHint } from '../names.js';

export function handsFreeOptions(): TemplateResult {
  const { spokenDrill, minutes, thinkTime, races, speaksFirst, usesNames } = practiceSettings.value;
  return html`${drillChoice(spokenDrill, SPOKEN_DRILLS, spokenDrillHint(spokenDrill), (spokenDrill) => practiceSettings.change({ spokenDrill }))}
  ${slider('Length', minutes, { ...MINUTES, step: 5 }, (minutes) => practiceSettings.change({ minutes }))}
  ${slider('Time to think', thinkTime, { ...THINK_TIME, step: 0.5 }, (thinkTime) => practiceSettings.change({ thinkTime }))}
  ${toggle('Speed racing', races, (races) => practiceSettings.change({ races }), 'Each item four times, from 1.5 times the speed down to your own')}
  ${toggle('Speech first', speaksFirst, (speaksFirst) => practiceSettings.change({ speaksFirst }), 'Hear what to send, send it, then hear its Morse')}
  ${toggle('Letter names', usesNames, (usesNames) => practiceSettings.change({ usesNames }), 'A and B for Alfa and Bravo. They are easier to mishear')}
  ${courseOptions()}${speedOptions(races)}`;
}
