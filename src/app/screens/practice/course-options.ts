// The options that Receive and Hands-free share.
import { html, nothing, type TemplateResult } from 'lit';
import { farnsworthRange, WPM } from '../../../morse/timing/ranges.js';
import { COURSES, ISLAND_GROUPS, MAX_COURSE_LETTERS } from '../../../practice/courses.js';
import { readLetterList } from '../../../practice/letter-list.js';
import type { Drill } from '../../../practice/round.js';
import { LONGEST_OWN_LETTERS, practiceSettings } from '../../state/practice/practice-settings.js';
import { chooseCourse, reorderCourse, coursePosition, beginLesson } from '../../state/practice/course-position.js';
import { choice } from '../../widgets/choice.js';
import { valueOf } from '../../widgets/controls.js';
import { slider, wordSpacingSlider } from '../../widgets/fields.js';
import { standalone } from '../../wording/phrases.js';
import { COURSE_NAMES, DRILL_NAMES } from './names.js';

export function courseOptions(): TemplateResult {
  const { courseName, course, lesson } = coursePosition();
  const courses = COURSES.map((name) => [name, COURSE_NAMES[name]] as const);
  const groups = ISLAND_GROUPS.map((group) => [group, group] as const);
  const lessons = course.map((added, index) => [`${index + 1}`, `${index + 1}: ${added.join(' ')}`] as const);
  return html`${choice('Course', courseName, courses, chooseCourse)}
  ${courseName === 'island' ? choice('Joined at', practiceSettings.value.firstGroup, groups, (firstGroup) => reorderCourse({ firstGroup })) : nothing}
  ${courseName === 'order' ? ownLetters('ownOrder', 'Letters in my order') : nothing}
  ${courseName === 'set' ? ownLetters('ownSet', 'Letters to practise') : choice('Lesson', `${lesson}`, lessons, (chosen) => beginLesson(Number(chosen)))}`;
}

function ownLetters(field: 'ownOrder' | 'ownSet', label: string): TemplateResult {
  const text = practiceSettings.value[field];
  const { letters, skipped } = readLetterList(text);
  return html`<input
      type="text"
      aria-label=${label}
      placeholder="Such as E T A 0-9 ? <AR>"
      maxlength=${LONGEST_OWN_LETTERS}
      autocomplete="off"
      autocapitalize="characters"
      autocorrect="off"
      spellcheck="false"
      .value=${text}
      @input=${(event: Event) => reorderCourse({ [field]: valueOf(event) })}
    /><small
      >${letters.length < 2 ? 'Give at least two letters that have codes. Until then, LCWO’s are used.' : letters.slice(0, MAX_COURSE_LETTERS).join(' ')}</small
    >${skipped.length > 0 ? html`<small>Left out, with no code: ${skipped.map(standalone).join(' ')}</small>` : nothing}`;
}

export function drillChoice<Chosen extends Drill>(
  drill: Chosen,
  drills: readonly Chosen[],
  hint: string,
  onChange: (drill: Chosen) => void,
): TemplateResult {
  const choices = drills.map((each) => [each, DRILL_NAMES[each]] as const);
  return html`${choice('Drill', drill, choices, onChange)}${hint ? html`<small>${hint}</small>` : nothing}`;
}

/** Word spacing is offered only where two words follow each other. */
export function speedOptions(hasWordGaps: boolean): TemplateResult {
  const { wpm, farnsworth, wordSpacing } = practiceSettings.value;
  return html`${slider('Letter speed', wpm, WPM, (wpm) => practiceSettings.change({ wpm }))}
    ${slider('Overall speed', Math.min(farnsworth, wpm), farnsworthRange(wpm), (farnsworth) => practiceSettings.change({ farnsworth }))}
    <small>Keep the letters fast, so that you learn their sound rather than count. Widen the gaps instead.</small>
    ${hasWordGaps ? wordSpacingSlider(wordSpacing, (wordSpacing) => practiceSettings.change({ wordSpacing })) : nothing}`;
}
