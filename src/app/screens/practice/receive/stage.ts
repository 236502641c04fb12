// What the card in the middle of Receive shows: before a round, during a prompt, and after an answer.
import { html, nothing, type TemplateResult } from 'lit';
import { Award, Check, Ear, Eye, Volume2, X } from 'lucide';
import { errorsIn, type Pair } from '../../../../practice/alignment.js';
import { PASS_SHARE } from '../../../../practice/courses.js';
import { ROUND_LETTERS } from '../../../../practice/session.js';
import { practiceSettings } from '../../../state/practice/practice-settings.js';
import { standing } from '../../../state/practice/standing.js';
import { button, icon } from '../../../widgets/controls.js';
import { spokenLetter } from '../../../wording/sign-names.js';
import { comparison, firstFault, verdictOn } from '../comparison.js';
import { letterCard } from '../letter-card.js';
import { drillHint } from '../names.js';
import { playPair } from '../practice-sound.js';
import { lesson } from './lesson.js';

const MOST_CARDS = 3;

const card = (letter: string, caption?: string): TemplateResult => letterCard(letter, caption, () => lesson.hush());

export function meeting(): TemplateResult {
  const { newLetters, lesson: number } = standing();
  const { outcome } = lesson;
  const hasCards = newLetters.length <= MOST_CARDS;
  const invitation =
    number === 1
      ? 'Tap each letter until you know its sound.'
      : `Tap to hear the new ${newLetters.length > 1 ? 'letters' : 'letter'}.`;
  return html`${outcome ? html`<p class="verdict ${outcome.isPassed ? 'passed' : ''}">${outcome.isPassed ? icon(Award) : nothing} ${outcome.words}</p>` : nothing}
    <p>${outcome?.isPassed && number > 1 && hasCards ? 'Now in your lesson:' : invitation}</p>
    ${hasCards ? html`<div class="row cards">${newLetters.map((letter) => card(letter, number > 1 ? 'New' : undefined))}</div>` : nothing}
    <small>${goal()} ${drillHint(practiceSettings.value.drill)}</small>`;
}

function goal(): string {
  const { drill } = practiceSettings.value;
  const { course, lesson: number } = standing();
  if (drill === 'own' || drill === 'callsigns')
    return `A round is ${ROUND_LETTERS} letters. This drill passes no lesson.`;
  const needed = drill === 'letters' ? `${PASS_SHARE * ROUND_LETTERS} of ${ROUND_LETTERS}` : `${100 * PASS_SHARE}%`;
  return `Get ${needed} right to ${number < course.length ? `reach lesson ${number + 1}` : 'pass'}.`;
}

export function question(isSingle: boolean, onShow: () => void): TemplateResult {
  const isPlaying = lesson.isPromptPlaying;
  return html`<p class="question ${isPlaying ? 'playing' : ''}">
      ${icon(isPlaying ? Volume2 : Ear)}<span
        >${isPlaying ? 'Listen…' : isSingle ? 'Which letter was that?' : 'What did you hear?'}</span
      >
    </p>
    ${button('Show me', onShow, { icon: Eye, look: 'quiet show' })}`;
}

export function verdict(pairs: readonly Pair[]): TemplateResult {
  const isRight = errorsIn(pairs) === 0;
  const isShown = pairs.every(({ copied }) => copied === undefined);
  const [sent, copied] = pairs.length === 1 && isRight ? [pairs[0].sent] : firstFault(pairs);
  const isSingle = pairs.length === 1;
  const words = isShown ? 'Here it is' : verdictOn(pairs);
  const hearPair = (): void => {
    lesson.hush();
    playPair([sent ?? '', copied ?? '']);
  };
  return html`<p class="verdict ${isRight ? 'right' : isShown ? '' : 'wrong'}">
      ${isShown ? nothing : icon(isRight ? Check : X)} ${words}
    </p>
    ${isSingle ? nothing : comparison(pairs, 'Sent', 'You')}
    ${sent ? html`<div class="row cards ${isRight ? 'right' : ''}" ?inert=${isRight}>${card(sent, isRight ? undefined : 'It was')}${copied ? card(copied, 'You said') : nothing}</div>` : nothing}
    ${sent && copied ? button(`Hear ${spokenLetter(sent)} beside ${spokenLetter(copied)}`, hearPair, { icon: Volume2, look: 'quiet beside' }) : nothing}`;
}
