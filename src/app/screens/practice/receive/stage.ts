// Renders the card in the middle of the Receive screen: between rounds, during a prompt and after an answer.
import { html, nothing, type TemplateResult } from 'lit';
import { Award, Check, Ear, Eye, Volume2, X } from 'lucide';
import { countErrors, type AlignedPair } from '../../../../practice/alignment.js';
import { PASS_ACCURACY } from '../../../../practice/courses.js';
import { ROUND_LETTERS } from '../../../../practice/receive-session.js';
import { practiceSettings } from '../../../state/practice/practice-settings.js';
import { coursePosition } from '../../../state/practice/course-position.js';
import { button, icon } from '../../../widgets/controls.js';
import { spokenLetter } from '../../../wording/sign-names.js';
import { renderComparison, firstFault, verdictOn } from '../comparison.js';
import { letterCard } from '../letter-card.js';
import { drillHint } from '../names.js';
import { playPair } from '../practice-sound.js';
import { lesson } from './receive-controller.js';
import type { Outcome } from './outcome.js';

const MAX_CARDS = 3;

const card = (letter: string, caption?: string): TemplateResult =>
  letterCard(letter, caption, () => lesson.stopSound());

export function renderBetweenRounds(): TemplateResult {
  const { outcome } = lesson;
  return html`${outcome ? html`<p class="verdict ${outcome.isPassed ? 'passed' : ''}">${outcome.isPassed ? icon(Award) : nothing} ${outcome.summary}</p>` : nothing}
    ${outcome?.missed.length ? renderReview(outcome) : renderIntroduction()}
    <small>${describeGoal()} ${drillHint(practiceSettings.value.drill)}</small>`;
}

function renderIntroduction(): TemplateResult {
  const { newLetters, lesson: number } = coursePosition();
  const hasCards = newLetters.length <= MAX_CARDS;
  const invitation =
    number === 1
      ? 'Tap each letter until you know its sound.'
      : `Tap to hear the new ${newLetters.length > 1 ? 'letters' : 'letter'}.`;
  return html`<p>${lesson.outcome?.isPassed && number > 1 && hasCards ? 'Now in your lesson:' : invitation}</p>
    ${hasCards ? html`<div class="row cards">${newLetters.map((letter) => card(letter, number > 1 ? 'New' : undefined))}</div>` : nothing}`;
}

function renderReview({ missed, pair }: Outcome): TemplateResult {
  return html`<p>Tap to hear what you missed most.</p>
    <div class="row cards">${missed.map(({ letter, times }) => card(letter, `Missed ${times}`))}</div>
    ${pair ? pairButton(pair, 'mixed-up') : nothing}`;
}

function pairButton(pair: readonly string[], look: string): TemplateResult {
  const hear = (): void => {
    lesson.stopSound();
    playPair(pair);
  };
  return button(`Hear ${pair.map(spokenLetter).join(' beside ')}`, hear, { icon: Volume2, look: `quiet ${look}` });
}

function describeGoal(): string {
  const { drill } = practiceSettings.value;
  const { course, lesson: number } = coursePosition();
  if (drill === 'own' || drill === 'callsigns')
    return `A round is ${ROUND_LETTERS} letters. This drill doesn’t count towards the next lesson.`;
  const needed =
    drill === 'letters' ? `${PASS_ACCURACY * ROUND_LETTERS} of ${ROUND_LETTERS}` : `${100 * PASS_ACCURACY}%`;
  return `Get ${needed} right to ${number < course.length ? `reach lesson ${number + 1}` : 'pass'}.`;
}

/** `hint` replaces the question while a typed answer is waiting for more characters. */
export function renderQuestion(isSingle: boolean, hint: string, onShow: () => void): TemplateResult {
  const isPlaying = lesson.isPromptPlaying;
  const words = isPlaying ? 'Listen…' : isSingle ? 'Which letter was that?' : 'What did you hear?';
  return html`<p class="question ${isPlaying ? 'playing' : ''}">
      ${icon(isPlaying ? Volume2 : Ear)}<span>${hint || words}</span>
    </p>
    ${button('Show me', onShow, { icon: Eye, look: 'quiet show' })}`;
}

export function renderVerdict(pairs: readonly AlignedPair[]): TemplateResult {
  const isRight = countErrors(pairs) === 0;
  const isShown = pairs.every(({ copied }) => copied === undefined);
  const [sent, copied] = pairs.length === 1 && isRight ? [pairs[0].sent] : firstFault(pairs);
  const isSingle = pairs.length === 1;
  const words = isShown ? 'Here it is' : verdictOn(pairs);
  return html`<p class="verdict ${isRight ? 'right' : isShown ? '' : 'wrong'}">
      ${isShown ? nothing : icon(isRight ? Check : X)} ${words}
    </p>
    ${isSingle ? nothing : renderComparison(pairs, 'Sent', 'You')}
    ${sent ? html`<div class="row cards ${isRight ? 'right' : ''}" ?inert=${isRight}>${card(sent, isRight ? undefined : 'It was')}${copied ? card(copied, 'You said') : nothing}</div>` : nothing}
    ${sent && copied ? pairButton([sent, copied], 'beside') : nothing}`;
}
